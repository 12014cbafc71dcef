//! The files of `sample_polytopes/`, built into the program.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SampleFile {
    /// The file's name without `.yaml`.
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! samples {
    ($($name:literal,)*) => {
        &[$(SampleFile { name: $name, text: include_str!(concat!("../../sample_polytopes/", $name, ".yaml")) }),*]
    };
}

/// The explorer opens on the first.
pub(crate) const SAMPLES: &[SampleFile] = samples![
    "rational-triangle",
    "interval",
    "standard-triangle",
    "dedekind-triangle",
    "square",
    "cube",
    "half-cube",
    "period-collapse",
    "collapse-family",
    "reeve-tetrahedron",
    "octahedron",
    "rational-pyramid",
    "birkhoff-3",
    "birkhoff-4",
    "magic-squares-3",
    "magic-squares-4",
    "knapsack",
    "notched-square",
    "strict-majorities",
    "loop-nest",
    "four-chambers",
    "huge-index",
    "single-point",
    "empty",
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Format, read};

    #[test]
    fn every_sample_is_yaml_with_a_name_and_a_description() {
        for SampleFile { name, text } in SAMPLES {
            let document = read(text, None, None).unwrap_or_else(|error| panic!("{name}: {error}"));
            assert_eq!((document.format, &document.notes), (Format::Yaml, &vec![]), "{name}");
            assert!(document.name.is_some() && document.about.is_some(), "{name}");
        }
    }

    #[test]
    fn every_file_in_the_folder_is_built_in() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sample_polytopes")).unwrap();
        for path in folder.map(|entry| entry.unwrap().path()) {
            assert!(SAMPLES.iter().any(|sample| path.file_stem().unwrap() == sample.name), "{}", path.display());
        }
    }
}
