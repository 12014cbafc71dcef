//! The commands, with their help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use super::flags::{
    DilationFlag, DirectionFlag, InputFlags, MethodFlags, OutputFlags, PeriodFlag, PointFlags, PolynomialFlags,
    SetFlag, ShardFlag, SpaceFlags, SumFlags, SurveyFlags, TextFlag, columns_help, formats,
};
use super::help;
use crate::api::{Column, Format};
use crate::input::{nearest, printable};

macro_rules! example {
    ($($line:literal),*) => { concat!("Example:", $("\n  ", $line),*) };
}

/// Counts lattice points in rational polytopes exactly, and shows the workings vertex by vertex.
///
/// With no command, opens the explorer on FILE, or on a rational triangle.
#[derive(Parser)]
#[command(name = "barnes", version, max_term_width = help::WIDTH)]
#[command(override_usage = "barnes [OPTIONS] [FILE]\n       barnes <COMMAND> [OPTIONS]")]
#[command(after_help = example!(
    "barnes series -e 'hypersimplex(7, 3)'",
    "barnes samples rational-triangle > triangle.yaml",
    "barnes quasi triangle.yaml"
))]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explore: Explore,
    #[command(flatten)]
    pub writing: OutputFlags,
    #[command(flatten)]
    pub computing: MethodFlags,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct Explore {
    /// The polytope to explore; without a terminal, its summary is printed
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub typed: TextFlag,
    /// Read FILE in this format, rather than detect it
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    pub from: Option<Format>,
    #[command(flatten)]
    pub setting: SetFlag,
    #[command(flatten)]
    pub t: DilationFlag,
    #[command(flatten)]
    pub summing: SumFlags,
}

// In the order of `--help`, where `help.rs` puts headings between them.
#[derive(Subcommand)]
pub(super) enum Command {
    /// The number of lattice points in tP, or a weighted sum over them
    #[command(after_help = example!("barnes count triangle.yaml -t 10 -t 7/3 --weight 'x^2 + y'"))]
    Count {
        #[command(flatten)]
        source: InputFlags,
        /// A rational dilation, at least 0; may be repeated [default: the file's, or 1]
        #[arg(short, allow_hyphen_values = true)]
        t: Vec<String>,
        #[command(flatten)]
        summing: SumFlags,
        #[command(flatten)]
        shard: ShardFlag,
    },
    /// The quasi-polynomial for integer t, at its least period
    #[command(after_help = example!("barnes quasi triangle.yaml --format latex"))]
    Quasi {
        #[command(flatten)]
        source: InputFlags,
        /// Only the class of this integer, however long the period; may be repeated
        #[arg(long, value_name = "R", allow_hyphen_values = true)]
        residue: Vec<String>,
        #[command(flatten)]
        summing: SumFlags,
        #[command(flatten)]
        assuming: PeriodFlag,
        #[command(flatten)]
        shard: ShardFlag,
    },
    /// The Ehrhart series; for a lattice polytope, h*
    #[command(after_help = example!("barnes series triangle.yaml --interior"))]
    Series {
        #[command(flatten)]
        source: InputFlags,
        /// Count the relative interior
        #[arg(long)]
        interior: bool,
        /// Sum a polynomial in the file's variables, in x1..xn, or in x, y, z [default: 1]
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        weight: Option<String>,
        /// Count the points of P itself by the value of a linear form, rather than those of its dilates; P may be unbounded
        #[arg(long, value_name = "FORM", allow_hyphen_values = true)]
        #[arg(conflicts_with_all = ["interior", "weight", "assume_period", "shard"])]
        grading: Option<String>,
        #[command(flatten)]
        assuming: PeriodFlag,
        #[command(flatten)]
        shard: ShardFlag,
    },
    /// A closed formula: in the file's parameters, or else in t for all real t
    #[command(after_help = example!(
        "barnes formula triangle.yaml",
        "barnes formula -e '1 <= j <= i <= n' --free n --format python"
    ))]
    Formula {
        #[command(flatten)]
        source: InputFlags,
        /// The names that the formula is in [default: the parameters that the file declares]
        #[arg(long, value_name = "A,B,..", value_delimiter = ',')]
        free: Vec<String>,
        /// A polynomial in the file's variables and parameters [default: the file's, or 1]
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        weight: Option<String>,
    },
    /// The geometry: vertices, facets, volume, and whether it is simple, smooth, hollow or reflexive
    #[command(after_help = example!("barnes info triangle.yaml"))]
    Info {
        #[command(flatten)]
        source: InputFlags,
    },
    /// The shape of h* and the roots; on request the f-vector, the decomposition property, the width and a normal form
    #[command(after_help = example!("barnes properties -e 'hypersimplex(6, 3)' --columns all"))]
    Properties {
        #[command(flatten)]
        source: InputFlags,
        #[arg(long, value_name = "A,B,..", value_delimiter = ',')]
        #[arg(help = columns_help(Column::PROPERTIES, "any of `survey`"))]
        columns: Vec<String>,
        #[command(flatten)]
        polynomial: PolynomialFlags,
    },
    /// The lattice points of tP: all, those of some ranks, or random ones
    #[command(after_help = example!("barnes points triangle.yaml -t 3/2 --format csv"))]
    Points {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        t: DilationFlag,
        /// List the relative interior
        #[arg(long)]
        interior: bool,
        #[command(flatten)]
        choosing: PointFlags,
    },
    /// The exact integral of a polynomial over tP
    #[command(after_help = example!("barnes integrate triangle.yaml --weight 'x^2 + y' -t 3/2"))]
    Integrate {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        t: DilationFlag,
        /// A polynomial in the file's variables, in x1..xn, or in x, y, z [default: the file's, or 1]
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        weight: Option<String>,
    },
    /// The probability of an event when all lattice points of tP are equally likely, or its limit
    #[command(after_help = example!("barnes probability triangle.yaml --event 'x > y' --given 'y >= 1' -t 10 -t inf"))]
    Probability {
        #[command(flatten)]
        source: InputFlags,
        /// Constraints in the file's variables, which may use its `let`s; they dilate with the polytope
        #[arg(long, value_name = "COND", allow_hyphen_values = true)]
        event: String,
        #[command(flatten)]
        space: SpaceFlags,
    },
    /// The mean of a polynomial over the lattice points of tP, or over P itself
    #[command(after_help = example!("barnes mean triangle.yaml --weight 'x^2 + y' -t 10 -t inf"))]
    Mean {
        #[command(flatten)]
        source: InputFlags,
        /// A polynomial in the file's variables, in x1..xn, or in x, y, z [default: the file's]
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        weight: Option<String>,
        #[command(flatten)]
        space: SpaceFlags,
    },
    /// The generating function of the lattice points of tP, which may be unbounded
    #[command(after_help = example!("barnes generating triangle.yaml -t 100 --format latex"))]
    Generating {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        t: DilationFlag,
    },
    /// The quasi-coefficients at any rational t, negative too
    #[command(after_help = example!("barnes coefficients triangle.yaml -t -7/3"))]
    Coefficients {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        t: DilationFlag,
        #[command(flatten)]
        summing: SumFlags,
    },
    /// The quasi-coefficients for all real t, as piecewise polynomials
    #[command(after_help = example!("barnes pieces triangle.yaml --moment 1 -z 1,0"))]
    Pieces {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        summing: SumFlags,
    },
    /// Draw the quasi-coefficients over real t as an SVG figure
    #[command(after_help = example!("barnes plot triangle.yaml -o c.svg --window 0,2 --curve 0 --curve 1"))]
    Plot {
        #[command(flatten)]
        source: InputFlags,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "OUT.svg")]
        output: Option<PathBuf>,
        /// The range of t [default: one period from 0]
        #[arg(long, value_name = "FROM,TO", allow_hyphen_values = true)]
        window: Option<String>,
        /// Draw the coefficient of t^R, or `total`; may be repeated [default: every coefficient]
        #[arg(long, value_name = "R")]
        curve: Vec<String>,
        #[command(flatten)]
        summing: SumFlags,
    },
    /// Each vertex's cones, points, Barnes polynomials, moments and contribution
    #[command(after_help = example!("barnes vertices triangle.yaml -z 1,0 -t 5/2"))]
    Vertices {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        z: DirectionFlag,
        #[command(flatten)]
        t: DilationFlag,
        /// Show the workings of the sum of <p, z>^M
        #[arg(long, value_name = "M", allow_hyphen_values = true)]
        moment: Option<String>,
        /// Show the workings for the relative interior
        #[arg(long)]
        interior: bool,
        /// Only this vertex, counted from 1 in the order of `info`
        #[arg(long, value_name = "N")]
        vertex: Option<usize>,
    },
    /// The discrete moments of each cone's parallelepiped, per residue class
    #[command(after_help = example!("barnes moments triangle.yaml -z 1,i --order 3"))]
    Moments {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        z: DirectionFlag,
        /// The highest order [default: the dimension]
        #[arg(long, value_name = "K", allow_hyphen_values = true)]
        order: Option<String>,
        /// Only the class of this integer; may be repeated
        #[arg(long, value_name = "R", allow_hyphen_values = true)]
        residue: Vec<String>,
    },
    /// The paper's identities on this polytope, each with both sides
    #[command(after_help = example!("barnes check triangle.yaml -t 7/3 --terms"))]
    Check {
        #[command(flatten)]
        source: InputFlags,
        #[command(flatten)]
        z: DirectionFlag,
        #[command(flatten)]
        t: DilationFlag,
        /// Show every equation, with each vertex's term
        #[arg(long)]
        terms: bool,
    },
    /// The Barnes polynomials B_0(x, a) .. B_K(x, a)
    #[command(after_help = example!("barnes polynomials 4,2 --order 3"))]
    Polynomials {
        /// The parameters: rationals or Gaussian rationals, none of them zero
        #[arg(value_name = "A1,A2,..", allow_hyphen_values = true)]
        a: String,
        /// The highest order [default: the number of parameters]
        #[arg(long, value_name = "K", allow_hyphen_values = true)]
        order: Option<String>,
    },
    /// The classical Dedekind sum s(h, k), from a triangle's parallelepiped moments
    #[command(after_help = example!("barnes dedekind 5 17"), allow_negative_numbers = true)]
    Dedekind {
        /// Any integer
        h: String,
        /// A positive integer
        k: String,
    },
    /// List the built-in polytopes, or print one
    #[command(after_help = example!("barnes samples birkhoff-4 | barnes series -"))]
    Samples {
        /// The sample to print
        name: Option<String>,
    },
    /// List the named families, such as birkhoff(n), or print one's definition
    #[command(after_help = example!("barnes families order"))]
    Families {
        /// The family to print
        name: Option<String>,
    },
    /// Write the polytope in another program's format
    #[command(after_help = example!("barnes convert triangle.yaml --to normaliz > triangle.in"))]
    Convert {
        #[command(flatten)]
        source: InputFlags,
        /// The format to write
        #[arg(long, value_name = "FORMAT", value_parser = formats())]
        to: Format,
    },
    /// A row of facts for each member of a family, each file, and each polytope of a list
    #[command(after_help = example!(
        "barnes survey -e 'birkhoff(n)' --set n=2..4 --columns dimension,volume",
        "barnes survey -e 'reeve(k)' --set k=1..100 --where 'not positive' --first 2",
        "barnes samples collapse-family > family.yaml",
        "barnes survey family.yaml --set n=2..40 --columns denominator,period,volume"
    ))]
    Survey(SurveyFlags),
    /// Add up the partial results of --shard, and print what the single run would
    #[command(after_help = example!(
        "barnes quasi triangle.yaml --shard 1/2 > 1.part",
        "barnes quasi triangle.yaml --shard 2/2 > 2.part",
        "barnes merge 1.part 2.part"
    ))]
    Merge {
        /// Every shard's output, in any order
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Print a completion script for a shell
    #[command(after_help = example!("barnes completions bash > barnes.bash"))]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the manual page
    #[command(after_help = example!("barnes man > barnes.1"))]
    Man,
}

impl Cli {
    /// Parses the arguments, or ends the process with help or a usage error.
    pub fn read(arguments: &[OsString]) -> Self {
        let parsed = Self::try_parse_from(arguments);
        let refusal = parsed.as_ref().err().map(clap::Error::kind);
        if refusal == Some(ErrorKind::DisplayHelp) {
            // This prints the help and ends the process. Other runs are spared the work of laying it out.
            help::grouped(Self::command()).get_matches_from(arguments);
        }
        let misread = match &parsed {
            Ok(cli) => cli.explore.file.is_some(),
            Err(error) => error.use_stderr(),
        };
        let has_extra = refusal == Some(ErrorKind::UnknownArgument);
        if let Some(message) = arguments.get(1).filter(|_| misread).and_then(|first| mistyped_command(first, has_extra))
        {
            Self::command().error(ErrorKind::InvalidSubcommand, message).exit();
        }
        let cli = parsed.unwrap_or_else(|error| error.exit());
        // These would be the explorer's, and the command would silently answer another question.
        if cli.command.is_some() && cli.explore != Explore::default() {
            Self::command().error(ErrorKind::ArgumentConflict, "the file and its flags go after the command").exit();
        }
        cli
    }
}

/// A first word that is no file, and is nearly a command or has a file after it. The parser takes it for a file.
fn mistyped_command(first: &OsString, has_extra: bool) -> Option<String> {
    let is_word = |word: &&str| word.chars().all(char::is_alphanumeric);
    let word = first.to_str().filter(is_word).filter(|word| !std::path::Path::new(word).exists())?;
    let command = Cli::command();
    let advice = match nearest(word, command.get_subcommands().map(|c| c.get_name())) {
        _ if command.find_subcommand(word).is_some() => return None,
        Some(name) => format!("did you mean `{name}`?"),
        None if has_extra => "`barnes --help` lists the commands".into(),
        None => return None,
    };
    Some(format!("`{}` is neither a command nor a file; {advice}", printable(word)))
}
