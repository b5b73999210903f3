//! The commands and their flags. The doc comments on these types are the text of `--help`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::Spelling;
use crate::spec::FileFormat;

const EXIT_CODES: &str = "Exit codes: 0 success; \
    1 a stale figure, a difference, or a warning under --strict; 2 an error.";

/// Compiles plot specs to figures that are fit to publish and fit to commit.
#[derive(Parser)]
#[command(
    name = "plotc",
    version,
    after_help = EXIT_CODES
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct Common {
    /// Exit with 1 if there is a warning
    #[arg(long, global = true)]
    pub strict: bool,
    /// The form of diagnostics, which go to standard error
    #[arg(long, global = true, value_name = "FORM", default_value = "human")]
    pub message_format: MessageFormat,
    /// Read nothing outside DIR
    #[arg(long, global = true, value_name = "DIR")]
    pub root: Option<PathBuf>,
    /// How many threads to use [default: one for each processor]
    #[arg(short, long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Compile specs to figures
    Build {
        #[command(flatten)]
        figures: Figures,
        /// Write what each figure depends on to FILE, for Make or Ninja
        #[arg(long, value_name = "FILE")]
        depfile: Option<PathBuf>,
    },
    /// Fail if a figure is stale or missing, and say what changed
    Check(Figures),
    /// Validate specs, and give advice on their design
    Lint {
        /// Specs, or folders to search [default: .]
        paths: Vec<PathBuf>,
    },
    /// Say what changed between two SVG figures
    Diff(Diff),
    /// Rebuild figures when their files change, and serve a live preview
    Watch {
        #[command(flatten)]
        figures: Figures,
        /// The preview's port on 127.0.0.1 [default: 8787, or any that is free]
        #[arg(long)]
        port: Option<u16>,
    },
    /// Write a first spec for a data file
    Init {
        /// The data file [default: the only one here, or else a small example]
        data: Option<PathBuf>,
    },
    /// Print the numbers that a figure draws, as JSON
    Stats(Stats),
    /// Print a figure's glyph IR, as JSON
    Ir {
        /// The spec
        spec: PathBuf,
    },
    /// Print the JSON Schema of a spec
    Schema,
    /// Print a spec in its other spelling
    Convert {
        /// The spec
        spec: PathBuf,
        /// The spelling to write
        #[arg(long)]
        to: SpellingName,
    },
    /// Say what a diagnostic means, and what to do about it
    Explain {
        /// Its code, such as unknown-column [default: all of them]
        code: Option<String>,
    },
    /// Print a script that completes plotc's commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Which specs, and where their figures are.
#[derive(Args, Default)]
pub(super) struct Figures {
    /// Specs, or folders to search for *.plot, *.plot.yaml and *.plot.yml [default: .]
    pub paths: Vec<PathBuf>,
    /// The file of the one figure, whose extension picks the format; `-` is standard output
    #[arg(short, long, value_name = "FILE", conflicts_with = "out_dir")]
    pub output: Option<PathBuf>,
    /// Put figures under DIR, and not beside their specs
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
    /// Any of svg, pdf and png, parted by commas [default: svg]
    #[arg(long, value_delimiter = ',', value_parser = parse_format)]
    pub format: Vec<FileFormat>,
    /// The pixels to the inch of a PNG [default: 300]
    #[arg(long, value_parser = parse_dpi)]
    pub dpi: Option<f64>,
}

#[derive(Args)]
pub(super) struct Diff {
    /// The old figure and the new one; with --git, what git gives a diff driver
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Write a page that shows both to FILE
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Act as git's diff driver, and exit with 0
    #[arg(long)]
    pub git: bool,
}

#[derive(Args)]
pub(super) struct Stats {
    /// The spec
    pub spec: PathBuf,
    /// Print one layer's table, as CSV
    #[arg(long)]
    pub csv: bool,
    /// Which entry of `layers` to print, from 0
    #[arg(long, value_name = "N", requires = "csv")]
    pub layer: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum MessageFormat {
    Human,
    Json,
    Github,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum SpellingName {
    Yaml,
    Dsl,
}

impl From<SpellingName> for Spelling {
    fn from(name: SpellingName) -> Spelling {
        match name {
            SpellingName::Yaml => Spelling::Yaml,
            SpellingName::Dsl => Spelling::Dsl,
        }
    }
}

/// The format that an extension names, in either case, or else the help to show.
pub(super) fn parse_format(name: &str) -> Result<FileFormat, String> {
    FileFormat::ALL
        .into_iter()
        .find(|format| format.extension().eq_ignore_ascii_case(name))
        .ok_or_else(|| "the formats are svg, pdf and png".to_owned())
}

fn parse_dpi(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(dpi) if dpi.is_finite() && dpi >= 1.0 => Ok(dpi),
        _ => Err("write a number, 1 or more".to_owned()),
    }
}
