//! Holds the manual to the program: its examples, its links, and its list of commands.
//!
//! The fenced blocks of each page are run in order, in a folder that has the gallery's data under
//! `data/`:
//!
//! - A block with `title=FILE` is written to that file.
//! - Any other `yaml` or `plot` block must build with no warning.
//! - The commands in a `console` block are run, and must print what the block shows.
//!   `PLOTC_UPDATE=1` writes what they print into the page.

use std::path::Path;
use std::{env, fs};

use crate::support::{
    Case, Run, TempFolder, assert_up_to_date, file_name, files_in, project, read_project_file,
};

#[test]
fn every_example_works_as_shown() {
    for page in pages() {
        // The gallery's page is made of the gallery's specs, which have tests of their own.
        if page != "docs/gallery.md" && !runs_make(&page) {
            assert_examples_work(&page);
        }
    }
}

#[test]
#[ignore = "needs Make"]
fn the_pages_that_run_make_work_as_shown() {
    let mut pages = pages();
    pages.retain(|page| runs_make(page));

    assert!(!pages.is_empty());
    for page in pages {
        assert_examples_work(&page);
    }
}

/// The page writes each example as `` `EXPRESSION` → `RESULT` ``.
#[test]
fn each_expression_gives_what_the_manual_says() {
    let page = read_project_file("docs/expressions.md");
    let between_arrows: Vec<&str> = page.split(" → ").collect();
    let examples = between_arrows.windows(2);
    assert!(examples.len() > 20);

    for example in examples {
        let expression = example[0].rsplit('`').nth(1).unwrap();
        let result = example[1].split('`').nth(1).unwrap();
        let spec = format!("derive {{ x: coalesce(text({expression}), 'null') }}; x x; y y; point");

        let table = Case::new("y\n1\n", &spec).stats_table();

        assert_eq!(table[0]["x"], result.trim_matches('"'), "{expression}");
    }
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let text = read_project_file(&page);
        for after_bracket in text.split("](").skip(1) {
            let link = after_bracket.split(')').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut target = project(&page);
            if !file.is_empty() {
                target.set_file_name(file);
            }

            assert!(target.exists(), "{page}: {link}");
            if !anchor.is_empty() {
                assert!(has_anchor(&target, anchor), "{page}: {link}");
            }
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = read_project_file("README.md");
    for page in docs_pages() {
        assert!(readme.contains(&page), "the README does not list {page}");
    }
}

#[test]
fn the_manual_names_every_command_and_flag() {
    let page = read_project_file("docs/command-line.md");
    let folder = TempFolder::new();
    let overview = folder.plotc("--help").stdout;
    let commands = commands_in(&overview);
    assert!(commands.len() > 10);

    for command in commands {
        assert!(page.contains(&format!("`plotc {command}")), "{command}");

        let help = folder.plotc(&format!("{command} --help")).stdout;
        for word in help.split([' ', ',', '\n']) {
            if word.starts_with("--") && word != "--help" {
                assert!(page.contains(word), "{word}");
            }
        }
    }
}

/// The paths of the README and of the pages under `docs/`.
fn pages() -> Vec<String> {
    let mut pages = docs_pages();
    pages.push("README.md".into());
    pages
}

fn docs_pages() -> Vec<String> {
    files_in("docs")
        .iter()
        .map(|path| format!("docs/{}", file_name(path)))
        .collect()
}

fn runs_make(page: &str) -> bool {
    read_project_file(page).contains("\n$ make")
}

fn assert_examples_work(page: &str) {
    let folder = TempFolder::new();
    for dataset in files_in("specs/data") {
        let path = format!("data/{}", file_name(&dataset));
        folder.write(&path, fs::read(dataset).unwrap());
    }

    // Between the fences, prose and blocks alternate.
    let mut fresh_parts = Vec::new();
    for (index, part) in read_project_file(page).split("```").enumerate() {
        let is_block = index % 2 == 1;
        if is_block && let Some((info, block)) = part.split_once('\n') {
            fresh_parts.push(format!("{info}\n{}", run_block(info, block, &folder)));
        } else {
            fresh_parts.push(part.to_owned());
        }
    }
    assert_up_to_date(page, &fresh_parts.join("```"));
}

/// Acts on a block as its info string asks, and returns the block as it should read.
fn run_block(info: &str, block: &str, folder: &TempFolder) -> String {
    if let Some((_, file)) = info.split_once(" title=") {
        folder.write(file, block);
    }
    match info {
        "console" => return transcript(block, folder),
        "plot" => assert_builds("example.plot", block, folder),
        "yaml" => assert_builds("example.plot.yaml", block, folder),
        _ => {}
    }
    block.to_owned()
}

fn assert_builds(path: &str, spec: &str, folder: &TempFolder) {
    folder.write(path, spec);
    let run = folder.plotc(&format!("build --strict -o - {path}"));
    assert_eq!(run.exit_code, 0, "{spec}\n{}", run.stderr);

    // A later `plotc build` on the same page must not find it.
    fs::remove_file(folder.path(path)).unwrap();
}

/// Runs the commands of a `console` block, and returns each with what it printed.
fn transcript(block: &str, folder: &TempFolder) -> String {
    let mut transcript = String::new();
    for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let entry = format!("$ {command}\n{}", shell(command, folder));
        transcript += entry.trim_end();
        transcript += "\n";
    }
    transcript
}

/// What a line of shell prints on either stream, with this build of plotc first on the `PATH`.
fn shell(line: &str, folder: &TempFolder) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_plotc")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let script = format!("exec 2>&1; {line}");
    Run::of(folder.command("sh").args(["-c", &script]).env("PATH", path)).stdout
}

/// Whether a Markdown file has a heading that `#anchor` leads to.
fn has_anchor(page: &Path, anchor: &str) -> bool {
    let text = fs::read_to_string(page).unwrap();
    text.lines()
        .filter(|line| line.starts_with('#'))
        .map(|line| line.trim_start_matches(['#', ' ']))
        .any(|heading| heading.to_lowercase().replace(' ', "-") == anchor)
}

/// The commands that `plotc --help` lists, less `help` itself.
fn commands_in(help: &str) -> Vec<&str> {
    let (_, listing) = help.split_once("\nCommands:\n").unwrap();
    listing
        .lines()
        .map_while(|line| line.split_whitespace().next())
        .filter(|command| *command != "help")
        .collect()
}
