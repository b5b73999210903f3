//! `plotc.yaml`, `extends`, `allow`, journals, and the forms of messages.

use plotc::Severity;
use serde_json::{Value, json};

use crate::support::{Case, Folder, cloud, number};

const TABLE: &str = "x,y,g\n1,2,A\n2,3,B\n3,0,C\n";
const WARNED: &str = "data \"d.csv\"\nx x\ny y { scale: log }\npoint\n";

#[test]
fn a_spec_inherits_from_the_project_and_from_what_it_extends() {
    let child = Case::named(
        "paper/figures/a.plot",
        "extends \"../shared/base.yaml\"\nfilter x > 1\ny { label: Height }\ntitle null",
    )
    .with("paper/plotc.yaml", "defaults: {width: 89mm, theme: minimal, title: Draft}")
    .with(
        "paper/shared/base.yaml",
        "data: d.csv\ntheme: {font_size: 7}\ntransform: [{filter: x < 3}]\nx: x\ny: y\nlayers: [point]",
    )
    .with("paper/shared/d.csv", TABLE);
    let whole = "data \"d.csv\"\nwidth 89mm\ntheme minimal { font_size: 7 }\nfilter x == 2\nx x\ny y { label: Height }\npoint";
    assert_eq!(
        child.svg(),
        Case::named("a.plot", whole).with("d.csv", TABLE).svg()
    );
}

#[test]
fn groups_keep_the_projects_colours_and_their_symbols() {
    let symbols = |filter: &str| {
        let case = Case::of(TABLE, &format!("filter {filter}; x x; y y; color g; point"))
            .with("plotc.yaml", "colors: {g: {A: '#0072b2', B: teal}}");
        case.page()
            .nodes("layer", "instances")
            .iter()
            .map(|node| node["symbol"].clone())
            .collect::<Vec<Value>>()
    };
    let all = symbols("x > 0");
    assert_eq!(all[1..], symbols("x > 1"));
    assert!(
        all[1][0]["stroke"]["color"] == "#008080" && all[2][0]["stroke"] != all[0][0]["stroke"]
    );
}

#[test]
fn the_project_sets_formats_folder_and_strictness_from_anywhere_below() {
    let project = "formats: [svg, pdf]\nout_dir: build\nstrict: true\nrequires: '>=0.1'";
    let folder = Folder::new(&[
        ("plotc.yaml", project),
        ("ch1/a.plot", WARNED),
        ("ch1/d.csv", TABLE),
    ]);
    assert_eq!(
        Folder::finish(folder.command("build").current_dir(folder.path("ch1"))).code,
        1
    );
    assert!(folder.path("build/ch1/a.svg").exists() && folder.path("build/ch1/a.pdf").exists());
    folder.write("ch1/a.plot", format!("{WARNED}allow [outside-scale]"));
    let run = folder.run("check");
    assert_eq!((run.code, run.err.as_str()), (0, "1 figure up to date\n"));
}

#[test]
fn strict_turns_warnings_but_not_notes_into_exit_1() {
    let folder = Folder::new(&[
        ("a.plot", WARNED),
        ("b.plot", &WARNED.replace("scale: log", "domain: [1, 4]")),
        ("d.csv", TABLE),
    ]);
    assert_eq!(
        [
            "build a.plot",
            "build a.plot --strict",
            "build b.plot --strict"
        ]
        .map(|line| folder.run(line).code),
        [0, 1, 0]
    );
}

#[test]
fn an_error_cannot_be_allowed() {
    Case::of(TABLE, "allow [unknown-column]; x q; y y; point").assert_says(
        Severity::Error,
        "unknown-column",
        &[],
    );
    Case::of(TABLE, "allow [many-point]; x x; y y; point").assert_says(
        Severity::Error,
        "unknown-value",
        &["`many-points`"],
    );
}

#[test]
fn messages_for_programs_keep_the_users_text_as_text() {
    let folder = Folder::new(&[
        ("a,b.plot", WARNED),
        (
            "c.plot",
            "data \"d.csv\"\nx \"100%\n::error::no\"\ny y\npoint",
        ),
        ("d.csv", TABLE),
    ]);
    let lines: Vec<Value> = folder
        .run("build --message-format json")
        .err
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let keys = [
        "severity",
        "code",
        "file",
        "line",
        "column",
        "data_file",
        "data_line",
    ];
    assert_eq!(
        json!(keys.map(|key| &lines[0][key])),
        json!(["warning", "outside-scale", "a,b.plot", 3, 3, "d.csv", 4])
    );
    insta::assert_snapshot!(folder.run("build --message-format github").err);
}

#[test]
fn journals_have_their_widths_and_their_own_figures_comply() {
    for (theme, width, points, text, line) in [
        ("nature", "single", 252.28, 5.0, 0.25),
        ("science", "full", 521.57, 5.0, 0.5),
        ("ieee", "double", 515.52, 8.0, 0.0),
        ("plos", "single", 374.17, 8.0, 0.0),
    ] {
        let case = Case::of(
            cloud(20, 1),
            &format!(
                "theme {theme} {{ grid: true }}; width {width}; caption Note; x x; y y; color g; point {{ label: w }}"
            ),
        );
        let page = case.page();
        assert!(
            case.said().is_empty() && (page.width - points).abs() < 0.01,
            "{theme}"
        );
        assert!(
            page.nodes("", "text")
                .iter()
                .all(|node| number(&node["runs"][0]["size"]) >= text)
        );
        assert!(page.nodes("", "path").iter().all(|node| {
            node["stroke"]["width"]
                .as_f64()
                .is_none_or(|width| width >= line)
        }));
    }
    Case::of(TABLE, "width single; x x; y y; point").assert_says(
        Severity::Error,
        "invalid-value",
        &["theme: nature"],
    );
}

#[test]
fn init_writes_a_spec_that_builds_and_never_overwrites() {
    for (name, mark) in [
        ("penguins", "point"),
        ("nhanes", "sunflower"),
        ("co2", "line"),
        ("iowa-electricity", "line"),
        ("state-crime", "point"),
    ] {
        let folder = Folder::new(&[]);
        std::fs::copy(
            crate::support::project(&format!("specs/data/{name}.csv")),
            folder.path(&format!("{name}.csv")),
        )
        .unwrap();
        assert_eq!(
            ["init", "build --strict", "init"].map(|line| folder.run(line).code),
            [0, 0, 2]
        );
        let spec = folder.read(&format!("{name}.plot.yaml"));
        assert!(
            spec.starts_with("# yaml-language-server: $schema=plotc.schema.json")
                && spec.ends_with(&format!("- {mark}\n")),
            "{spec}"
        );
    }
    for files in [&[][..], &[("odd.csv", "no,v [m/s]: $\nyes,1\nno,2\n")]] {
        let folder = Folder::new(files);
        assert_eq!(
            ["init", "build --strict"].map(|line| folder.run(line).code),
            [0, 0]
        );
    }
    assert!(
        Folder::new(&[])
            .run("completions bash")
            .out
            .contains("--out-dir")
    );
}
