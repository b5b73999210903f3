//! Plays each page of the manual in a folder of its own, with the gallery's data under `data/`.
//!
//! A block with `title=FILE` is written to that file. Any other `yaml` or `plot` block must build with no warning.
//! The commands in a `console` block are run, and `PLOTC_UPDATE=1` writes what they print into the page.

use std::path::Path;
use std::process::Command;

use crate::support::{Case, Folder, assert_current, project};

fn pages() -> Vec<String> {
    let names = std::fs::read_dir(project("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    names
        .map(|name| format!("docs/{}", name.display()))
        .chain(["README.md".to_owned()])
        .collect()
}

fn read(page: &str) -> String {
    std::fs::read_to_string(project(page)).unwrap()
}

fn shell(line: &str, folder: &Folder) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_plotc"))
        .parent()
        .unwrap()
        .display();
    let mut command = Command::new("sh");
    command
        .args(["-c", &format!("exec 2>&1; {line}")])
        .current_dir(folder.path(""));
    Folder::finish(command.env(
        "PATH",
        format!("{binaries}:{}", std::env::var("PATH").unwrap()),
    ))
    .out
}

/// The block as it should be.
fn play(info: &str, block: &str, folder: &Folder) -> String {
    match info.split_once(" title=") {
        Some((_, file)) => folder.write(file, block),
        None if info == "console" => {
            let session = |line: &str| {
                format!(
                    "$ {line}\n{}",
                    shell(line, folder).trim_end().to_owned() + "\n"
                )
            };
            let lines = block.lines().filter_map(|line| line.strip_prefix("$ "));
            return lines
                .map(session)
                .map(|text| text.trim_end().to_owned() + "\n")
                .collect();
        }
        None if info == "yaml" || info == "plot" => {
            let name = if info == "plot" {
                "example.plot"
            } else {
                "example.plot.yaml"
            };
            folder.write(name, block);
            let run = folder.run(&format!("build --strict -o - {name}"));
            assert!(run.code == 0, "{block}\n{}", run.err);
            std::fs::remove_file(folder.path(name)).unwrap();
        }
        None => {}
    }
    block.to_owned()
}

fn play_page(page: &str) {
    let folder = Folder::new(&[]);
    for file in std::fs::read_dir(project("specs/data"))
        .unwrap()
        .map(Result::unwrap)
    {
        folder.write(
            &format!("data/{}", file.file_name().display()),
            std::fs::read(file.path()).unwrap(),
        );
    }
    let part = |(index, part): (usize, &str)| match part.split_once('\n').filter(|_| index % 2 == 1)
    {
        Some((info, block)) => format!("{info}\n{}", play(info, block, &folder)),
        None => part.to_owned(),
    };
    assert_current(
        page,
        &read(page)
            .split("```")
            .enumerate()
            .map(part)
            .collect::<Vec<_>>()
            .join("```"),
    );
}

fn runs_make(page: &str) -> bool {
    read(page).contains("\n$ make")
}

#[test]
fn every_example_works_as_shown() {
    // The gallery's page is made of the gallery's specs, which have tests of their own.
    pages()
        .iter()
        .filter(|page| *page != "docs/gallery.md" && !runs_make(page))
        .for_each(|page| play_page(page));
}

#[test]
#[ignore = "needs Make"]
fn the_pages_that_run_make_work_as_shown() {
    let with_make: Vec<String> = pages().into_iter().filter(|page| runs_make(page)).collect();
    assert!(!with_make.is_empty());
    with_make.iter().for_each(|page| play_page(page));
}

#[test]
fn each_expression_gives_what_the_manual_says() {
    let manual = read("docs/expressions.md");
    let examples: Vec<(&str, &str)> = manual
        .split(" → ")
        .zip(manual.split(" → ").skip(1))
        .map(|(before, after)| {
            (
                before.rsplit('`').nth(1).unwrap(),
                after.split('`').nth(1).unwrap(),
            )
        })
        .collect();
    assert!(examples.len() > 20);
    for (expression, result) in examples {
        let case = Case::of(
            "y\n1\n",
            &format!("derive {{ x: coalesce(text({expression}), 'null') }}; x x; y y; point"),
        );
        assert_eq!(
            case.table()[0]["x"],
            result.trim_matches('"'),
            "{expression}"
        );
    }
}

#[test]
fn every_link_leads_somewhere() {
    let anchors = |text: &str| -> Vec<String> {
        let headings = text.lines().filter(|line| line.starts_with('#'));
        headings
            .map(|line| {
                line.trim_start_matches(['#', ' '])
                    .to_lowercase()
                    .replace(' ', "-")
            })
            .collect()
    };
    for page in pages() {
        for link in read(&page)
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                project(&page)
            } else {
                project(&page).with_file_name(file)
            };
            assert!(target.exists(), "{page}: {link}");
            let is_there = || {
                anchors(&std::fs::read_to_string(&target).unwrap())
                    .iter()
                    .any(|known| known == anchor)
            };
            assert!(anchor.is_empty() || is_there(), "{page}: {link}");
        }
        assert!(
            page == "README.md" || read("README.md").contains(&page),
            "the README does not list {page}"
        );
    }
}
