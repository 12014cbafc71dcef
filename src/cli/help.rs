//! The program's help, with its commands under headings. The parser can list them under only one.

use clap::Command;

/// Each heading, with the command that it stands before. Their order is that of their declaration.
const HEADINGS: [(&str, &str); 5] = [
    ("Counting", "count"),
    ("Real dilations", "coefficients"),
    ("Workings", "vertices"),
    ("Files and many polytopes", "samples"),
    ("Shell", "completions"),
];

pub(super) const WIDTH: usize = 110;

fn heading_before(command: &Command) -> Option<&'static str> {
    HEADINGS.iter().find(|(_, first)| *first == command.get_name()).map(|(heading, _)| *heading)
}

/// The same parser with its commands listed in groups. It serves only for help, since completions would miss them.
pub(super) fn grouped(program: Command) -> Command {
    let mut built = program.clone();
    built.build();
    let commands: Vec<&Command> = built.get_subcommands().collect();
    let longest = commands.iter().map(|command| command.get_name().len()).max().unwrap_or(0);
    // Names of one length keep the groups' descriptions in one column.
    let entry = |command: &&Command| {
        let name: &'static str = format!("{:longest$}", command.get_name()).leak();
        Command::new(name).about(command.get_about().cloned().unwrap_or_default())
    };
    let section = |group: &[&Command]| {
        let mut list = Command::new("")
            .subcommands(group.iter().map(entry))
            .subcommand_help_heading(heading_before(group[0]))
            .disable_help_flag(true)
            .disable_help_subcommand(true)
            .max_term_width(WIDTH)
            .help_template("{all-args}");
        list.render_help().ansi().to_string() + "\n"
    };
    let sections: String = commands.chunk_by(|_, next| heading_before(next).is_none()).map(section).collect();
    let template = ["{about-with-newline}\n{usage-heading} {usage}\n\n", &sections, "{all-args}{after-help}"];
    program.mut_subcommands(|command| command.hide(true)).help_template(template.concat())
}
