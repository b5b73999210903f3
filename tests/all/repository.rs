//! Figures in a user's repository: under git and Make, and among other specs and files.

use std::process::Stdio;
use std::time::{Duration, UNIX_EPOCH};

use crate::support::{Case, Run, TempFolder, point_cloud};

const SPEC: &str = "data \"d.csv\"\nx x\ny y\npoint\n";
const TABLE: &str = "x,y\n0,0\n4,3\n10,10\n";

/// A figure is built and committed, its data change, and it is checked, rebuilt and reviewed.
#[test]
fn the_whole_story() {
    let folder = TempFolder::new()
        .with_file("a.plot", SPEC)
        .with_file("d.csv", TABLE)
        .with_file(".gitattributes", "*.svg diff=plotc\n");

    // `check` fails until the figure is built.
    let missing = folder.plotc("check");
    assert_eq!(missing.exit_code, 1);
    assert_eq!(folder.plotc("build").exit_code, 0);
    git(&folder, "init -q");
    git(&folder, "add .");
    git(
        &folder,
        "-c user.name=Test -c user.email=test@example.org commit -qm Figure",
    );
    assert_eq!(folder.plotc("check").exit_code, 0);

    // It fails again when the data change, and writes nothing.
    folder.write("d.csv", TABLE.replace("4,3", "4,7"));
    let stale = folder.plotc("check");
    assert_eq!(stale.exit_code, 1);
    assert_eq!(git(&folder, "status --porcelain"), " M d.csv\n");
    insta::assert_snapshot!(missing.stderr + &stale.stderr);

    // The rebuilt figure differs in one line.
    assert_eq!(folder.plotc("build a.plot").exit_code, 0);
    assert_eq!(folder.plotc("check").exit_code, 0);
    assert_eq!(git(&folder, "diff --numstat a.svg"), "1\t1\ta.svg\n");

    // As git's diff driver, plotc puts that line in words.
    let driver = r#"diff.plotc.command="$PLOTC" diff --git"#;
    let diff = run_tool(&folder, "git", &["-c", driver, "diff", "a.svg"]);
    assert_eq!(diff.exit_code, 0);
    assert_eq!(
        diff.stdout,
        "a.svg\n  point layer: 1 mark moved from (4, 3) to (4, 7)\n"
    );

    // A checkout with the line ends of Windows is not stale.
    folder.write("a.svg", folder.read("a.svg").replace('\n', "\r\n"));
    assert_eq!(folder.plotc("check").exit_code, 0);
}

#[test]
fn diff_speaks_of_data_text_and_looks() {
    let old = Case::new(TABLE, "x x; y y; point").svg();
    let with_rows = |rows: &str| Case::new(format!("{TABLE}{rows}"), "x x; y y; point").svg();
    let with_spec = |spec: &str| Case::new(TABLE, spec).svg();
    let new_versions = [
        old.replace('\n', "\r\n"),
        with_rows("5,12\n6,\n"),
        with_rows("5,6\n"),
        with_spec("x x { label: Dose }; y y; point"),
        with_spec("x x; y y; point { style: { color: red } }"),
        with_spec("width 89mm; x x; y y; point; line"),
        "<svg/>".to_owned(),
    ];

    let mut reports = Vec::new();
    for new in new_versions {
        let folder = TempFolder::new()
            .with_file("old.svg", &old)
            .with_file("new.svg", new);
        let run = folder.plotc("diff old.svg new.svg");
        let changes = run.stdout.replace('\n', "; ");
        reports.push(format!("{}: {changes}{}", run.exit_code, run.stderr));
    }

    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn the_diff_page_is_self_contained_and_inert() {
    let titled = |title: &str| Case::new(TABLE, &format!("title \"{title}\"; x x; y y; point"));
    let folder = TempFolder::new()
        .with_file("old.svg", titled("Old").svg())
        .with_file("new.svg", titled("<script>alert(1)</script>").svg());

    let run = folder.plotc("diff old.svg new.svg --html page.html");

    assert_eq!(run.exit_code, 1);
    let page = folder.read("page.html");
    assert!(page.contains("&lt;script&gt;"));
    assert!(!page.contains("<script"));
    assert!(!page.contains("http"));
    assert_eq!(page.matches("src=\"data:image/svg+xml").count(), 4);
}

#[test]
#[ignore = "needs Make"]
fn make_rebuilds_just_when_an_input_changes() {
    let makefile = "%.svg: %.plot\n\
                    \t@\"$(PLOTC)\" build $< --depfile $*.d\n\
                    -include a.d\n";
    // A space, `#` and `$` all need escaping in a depfile.
    let data_file = "my #1 $data.csv";
    let folder = TempFolder::new()
        .with_file("Makefile", makefile)
        .with_file("a.plot", SPEC.replace("d.csv", data_file))
        .with_file(data_file, TABLE);
    let make = || run_tool(&folder, "make", &["-s", "a.svg"]).exit_code;
    // `make -q` builds nothing, and exits with 1 if the target is out of date.
    let ask_make = || run_tool(&folder, "make", &["-q", "a.svg"]).exit_code;

    assert_eq!(make(), 0);
    assert_eq!(ask_make(), 0);

    // The data file is newer but the figure comes out the same. Make must still come to rest.
    folder.set_modified("a.plot", UNIX_EPOCH + Duration::from_secs(1000));
    folder.set_modified("a.svg", UNIX_EPOCH + Duration::from_secs(2000));
    assert_eq!(ask_make(), 1);
    assert_eq!(make(), 0);
    assert_eq!(ask_make(), 0);
}

#[test]
fn two_specs_cannot_write_one_file() {
    let folder = TempFolder::new()
        .with_file("a.plot", SPEC)
        .with_file("a.plot.yaml", "{data: d.csv, x: x, y: y, layers: [line]}")
        .with_file("b.plot", SPEC)
        .with_file("d.csv", TABLE);

    let run = folder.plotc("build");

    assert_eq!(run.exit_code, 2);
    assert!(run.stderr.contains("output-clash"));
    assert!(!folder.has("a.svg"));
    assert!(folder.has("b.svg"));
}

#[test]
fn specs_that_share_a_file_get_what_they_would_alone() {
    // Only the second spec reads the last column, which has a bad cell.
    let table = point_cloud(50, 1).replace("x,y,g,w", "x,y,g,day") + "1,2,a,oops\n";
    let folder = TempFolder::new()
        .with_file("a.plot", SPEC)
        .with_file("sub/b.plot", "data \"../d.csv\"\nx g\ny day\nbox")
        .with_file("d.csv", table);

    folder.plotc("build --jobs 2");

    for name in ["a", "sub/b"] {
        let alone = folder.plotc(&format!("build {name}.plot -o -")).stdout;
        assert_eq!(alone, folder.read(&format!("{name}.svg")));
    }
}

#[cfg(unix)]
#[test]
fn root_holds_against_dots_and_links() {
    use std::os::unix::fs::symlink;

    // The project file is outside the root too, and would be an error if it were read.
    let folder = TempFolder::new()
        .with_file("plotc.yaml", "not: valid")
        .with_file("secret/d.csv", TABLE)
        .with_file("secret/base.yaml", "title: Secret")
        .with_file("in/d.csv", TABLE);
    let secret_table = folder.path("secret/d.csv");
    symlink(&secret_table, folder.path("in/link.csv")).unwrap();
    symlink(folder.path("secret"), folder.path("in/door")).unwrap();
    let build = |spec: &str| {
        folder.write("in/a.plot", spec);
        folder.plotc("build in --root in").exit_code
    };

    assert_eq!(build(SPEC), 0);

    let ways_out = [
        "../secret/d.csv",
        "link.csv",
        "door/d.csv",
        "door",
        "../*/d.csv",
        "l*.csv",
        secret_table.to_str().unwrap(),
    ];
    for path in ways_out {
        assert_eq!(build(&SPEC.replace("d.csv", path)), 2, "{path}");
    }
    assert_eq!(build(&format!("extends \"door/base.yaml\"\n{SPEC}")), 2);
}

#[cfg(unix)]
#[test]
fn a_build_that_is_killed_while_writing_leaves_the_old_figure() {
    let folder = TempFolder::new()
        .with_file("a.plot", SPEC)
        .with_file("d.csv", point_cloud(3000, 1))
        .with_file("a.svg", "old");

    // Past the limit on a file's size, the system kills the writer.
    let script = r#"(ulimit -f 20; exec "$PLOTC" build); echo $?"#;
    let status = run_tool(&folder, "sh", &["-c", script]).stdout;

    assert_ne!(status.trim(), "0");
    assert_eq!(folder.read("a.svg"), "old");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = TempFolder::new()
        .with_file("a.plot", SPEC)
        .with_file("d.csv", point_cloud(3000, 1));
    let mut child = folder
        .plotc_command("build a.plot -o -")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();

    assert!(output.status.success());
    assert!(output.stderr.is_empty());
}

/// What git prints. The arguments are separated by spaces.
fn git(folder: &TempFolder, arguments: &str) -> String {
    let arguments: Vec<&str> = arguments.split(' ').collect();
    run_tool(folder, "git", &arguments).stdout
}

/// Runs a program in the folder, with this build of plotc as `$PLOTC` and no user's git settings.
fn run_tool(folder: &TempFolder, program: &str, arguments: &[&str]) -> Run {
    let mut command = folder.command(program);
    command.args(arguments);
    command.env("PLOTC", env!("CARGO_BIN_EXE_plotc"));
    command.env("GIT_CONFIG_GLOBAL", "/dev/null");
    // Under a git hook, these would point at plotc's own repository.
    for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
        command.env_remove(variable);
    }
    Run::of(&mut command)
}
