//! The binary: its files, output and exit codes.

use serde_json::Value;

use crate::support::Folder;

const SPEC: &str = "data: d.csv\nx: x\ny: y\nlayers: [point]\n";
const TABLE: &str = "x,y\n1,2\n2,3\n3,5\n";

#[test]
fn build_finds_specs_and_writes_beside_them() {
    let dsl = "data \"../d.csv\"\nx x\ny y\nline";
    let folder = Folder::new(&[
        ("a.plot.yaml", SPEC),
        ("sub/b.plot", dsl),
        ("other.yaml", "a: b"),
        ("d.csv", TABLE),
    ]);
    assert_eq!(folder.run("build").code, 0);
    assert!(folder.read("a.svg").starts_with("<svg") && folder.path("sub/b.svg").exists());
    assert_eq!(folder.run("build --out-dir out").code, 0);
    assert_eq!(folder.read("out/sub/b.svg"), folder.read("sub/b.svg"));
    assert_eq!(
        folder.run("build a.plot.yaml -o -").out,
        folder.read("a.svg")
    );
}

#[test]
fn an_error_gives_exit_2_and_the_old_figure_stays() {
    let folder = Folder::new(&[("a.plot.yaml", SPEC), ("d.csv", TABLE)]);
    folder.run("build");
    let old = folder.read("a.svg");
    for (fault, said) in [
        ("x: X", "did you mean `x`?"),
        ("x: [", "yaml-syntax"),
        ("x: x\nwidth: wide", "a.plot.yaml:3:8"),
    ] {
        folder.write("a.plot.yaml", SPEC.replace("x: x", fault));
        let run = folder.run("build");
        assert!(run.code == 2 && run.err.contains(said), "{run:?}");
        assert_eq!(folder.read("a.svg"), old);
    }
    folder.write("a.plot.yaml", SPEC.replace("d.csv", "D.csv.bak"));
    assert!(folder.run("build").err.contains("did you mean `d.csv`?"));
    assert_eq!(folder.read("a.svg"), old);
}

#[test]
fn one_bad_spec_does_not_stop_the_others() {
    let folder = Folder::new(&[("a.plot", "poin"), ("b.plot.yaml", SPEC), ("d.csv", TABLE)]);
    assert_eq!(folder.run("build").code, 2);
    assert!(folder.path("b.svg").exists());
}

#[test]
fn an_unchanged_figure_is_not_written_again() {
    let folder = Folder::new(&[("a.plot.yaml", SPEC), ("d.csv", TABLE)]);
    folder.run("build");
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000);
    std::fs::File::options()
        .write(true)
        .open(folder.path("a.svg"))
        .unwrap()
        .set_modified(long_ago)
        .unwrap();
    folder.run("build");
    assert_eq!(
        folder.path("a.svg").metadata().unwrap().modified().unwrap(),
        long_ago
    );
}

#[test]
fn faults_of_the_command_line_are_named() {
    let folder = Folder::new(&[
        ("a.plot.yaml", SPEC),
        ("b.plot.yaml", SPEC),
        ("d.csv", TABLE),
        ("empty/note.txt", ""),
    ]);
    let commands = [
        "build empty",
        "build gone.plot",
        "build -o one.svg",
        "build a.plot.yaml -o d.csv/a.svg",
    ];
    let runs = commands.map(|arguments| folder.run(arguments));
    assert!(runs.iter().all(|run| run.code == 2));
    insta::assert_snapshot!(runs.map(|run| run.err).concat());
}

#[test]
fn stats_ir_schema_and_convert_print_their_results() {
    let folder = Folder::new(&[
        ("a.plot.yaml", &format!("# A comment\n{SPEC}")),
        ("d.csv", TABLE),
    ]);
    let json = |arguments: &str| serde_json::from_str::<Value>(&folder.run(arguments).out).unwrap();
    assert_eq!(
        json("stats a.plot.yaml")["layers"][0]["rows"],
        serde_json::json!({"used": 3, "dropped": 0})
    );
    assert_eq!(
        folder.run("stats a.plot.yaml --csv --layer 0").out,
        "x,y,group\n1,2,\n2,3,\n3,5,\n"
    );
    assert_eq!(json("ir a.plot.yaml")["children"][0]["kind"], "group");
    assert_eq!(json("schema")["title"], "plotc spec");
    let converted = folder.run("convert a.plot.yaml --to dsl");
    insta::assert_snapshot!(converted.err + &converted.out);
}
