//! What many figures share: `plotc.yaml`, `extends`, `--strict`, `allow`, and message formats.

use serde_json::Value;

use crate::support::{Case, Run, TempFolder, unindent};

const TABLE: &str = "x,y,g\n1,2,A\n2,3,B\n3,0,C\n";

/// It gives `outside-scale`, since the table has a zero for its log axis.
const SPEC_WITH_WARNING: &str = "data \"d.csv\"\nx x\ny y { scale: log }\npoint\n";

#[test]
fn a_spec_inherits_from_the_project_and_from_what_it_extends() {
    let project = "defaults: {width: 89mm, theme: minimal, title: Draft}";
    let base = "
        data: d.csv
        theme: {font_size: 7}
        transform: [{filter: x < 3}]
        x: x
        y: y
        layers: [point]
    ";
    let child = r#"
        extends "../shared/base.yaml"
        filter x > 1
        y { label: Height }
        title null
    "#;
    let all_in_one = r#"
        data "d.csv"
        width 89mm
        theme minimal { font_size: 7 }
        filter x == 2
        x x
        y y { label: Height }
        point
    "#;

    let inheriting = Case::named("paper/figures/a.plot", child)
        .with_file("paper/plotc.yaml", project)
        .with_file("paper/shared/base.yaml", unindent(base))
        .with_file("paper/shared/d.csv", TABLE);
    let standalone = Case::named("a.plot", all_in_one).with_file("d.csv", TABLE);

    assert_eq!(inheriting.svg(), standalone.svg());
}

#[test]
fn groups_keep_the_projects_colors_and_their_symbols() {
    let abc = symbols_of_groups("x > 0");
    let bc = symbols_of_groups("x > 1");

    assert_eq!(abc[1..], bc);
    // B is teal. C has no colour in the project, and must not be given the one that A has.
    assert_eq!(abc[1][0]["stroke"]["color"], "#008080");
    assert_ne!(abc[2][0]["stroke"], abc[0][0]["stroke"]);
}

/// The symbol of each group that a filter leaves, in a project that sets colours for A and B.
fn symbols_of_groups(filter: &str) -> Vec<Value> {
    let page = Case::new(TABLE, &format!("filter {filter}; x x; y y; color g; point"))
        .with_file("plotc.yaml", "colors: {g: {A: '#0072b2', B: teal}}")
        .page();
    let groups = page.nodes("layer", "instances");
    groups.iter().map(|node| node["symbol"].clone()).collect()
}

#[test]
fn the_project_sets_formats_folder_and_strictness_from_anywhere_below() {
    let project = "formats: [svg, pdf]\n\
                   out_dir: build\n\
                   strict: true\n\
                   requires: '>=0.1'";
    let folder = TempFolder::new()
        .with_file("plotc.yaml", project)
        .with_file("ch1/a.plot", SPEC_WITH_WARNING)
        .with_file("ch1/d.csv", TABLE);

    let chapter = folder.path("ch1");
    let build = Run::of(folder.plotc_command("build").current_dir(chapter));
    assert_eq!(build.exit_code, 1);
    assert!(folder.has("build/ch1/a.svg"));
    assert!(folder.has("build/ch1/a.pdf"));

    // A warning that is allowed does not count.
    let allowed = format!("{SPEC_WITH_WARNING}allow [outside-scale]");
    folder.write("ch1/a.plot", allowed);
    let check = folder.plotc("check");
    assert_eq!(check.exit_code, 0);
    assert_eq!(check.stderr, "1 figure up to date\n");
}

#[test]
fn strict_turns_warnings_but_not_notes_into_exit_1() {
    let spec_with_note = SPEC_WITH_WARNING.replace("scale: log", "domain: [1, 4]");
    let folder = TempFolder::new()
        .with_file("a.plot", SPEC_WITH_WARNING)
        .with_file("b.plot", spec_with_note)
        .with_file("d.csv", TABLE);

    assert_eq!(folder.plotc("build a.plot").exit_code, 0);
    assert_eq!(folder.plotc("build a.plot --strict").exit_code, 1);
    assert_eq!(folder.plotc("build b.plot --strict").exit_code, 0);
}

#[test]
fn an_error_cannot_be_allowed() {
    let case = Case::new(TABLE, "allow [unknown-column]; x q; y y; point");
    case.assert_error("unknown-column", &[]);
}

#[test]
fn a_misspelt_code_in_allow_is_an_error() {
    let case = Case::new(TABLE, "allow [many-point]; x x; y y; point");
    case.assert_error("unknown-value", &["`many-points`"]);
}

#[test]
fn messages_for_programs_keep_the_users_text_as_text() {
    // A comma, a percent sign, a newline and `::` all have a meaning in GitHub's format.
    let spec_with_odd_column = "data \"d.csv\"\nx \"100%\n::error::no\"\ny y\npoint";
    let folder = TempFolder::new()
        .with_file("a,b.plot", SPEC_WITH_WARNING)
        .with_file("c.plot", spec_with_odd_column)
        .with_file("d.csv", TABLE);

    let json_lines = folder.plotc("build --message-format json").stderr;
    let messages: Vec<Value> = json_lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let warning = &messages[0];
    assert_eq!(warning["severity"], "warning");
    assert_eq!(warning["code"], "outside-scale");
    assert_eq!(warning["file"], "a,b.plot");
    assert_eq!(warning["line"], 3);
    assert_eq!(warning["column"], 3);
    assert_eq!(warning["data_file"], "d.csv");
    assert_eq!(warning["data_line"], 4);

    insta::assert_snapshot!(folder.plotc("build --message-format github").stderr);
}
