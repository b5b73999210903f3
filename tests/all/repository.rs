//! Figures in git and under Make.

use std::process::{Command, Stdio};

use crate::support::{Case, Folder, cloud};

const SPEC: &str = "data \"d.csv\"\nx x\ny y\npoint\n";
const TABLE: &str = "x,y\n0,0\n4,3\n10,10\n";

fn tool(folder: &Folder, program: &str, arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .current_dir(folder.path(""))
        .env("GIT_CONFIG_GLOBAL", "/dev/null")
        .env("PLOTC", env!("CARGO_BIN_EXE_plotc"));
    // Under a git hook, these would point at the project's own repository.
    let run = Folder::finish(
        command
            .env_remove("GIT_DIR")
            .env_remove("GIT_INDEX_FILE")
            .env_remove("GIT_WORK_TREE"),
    );
    (run.code, run.out)
}

#[test]
fn the_whole_story() {
    let folder = Folder::new(&[
        ("a.plot", SPEC),
        ("d.csv", TABLE),
        (".gitattributes", "*.svg diff=plotc\n"),
    ]);
    let git = |line: &str| tool(&folder, "git", &line.split(' ').collect::<Vec<_>>()).1;
    let missing = folder.run("check");
    assert_eq!((missing.code, folder.run("build").code), (1, 0));
    for line in [
        "init -q",
        "add .",
        "-c user.name=Test -c user.email=test@example.org commit -qm Figure",
    ] {
        git(line);
    }
    assert_eq!(folder.run("check").code, 0);

    folder.write("d.csv", TABLE.replace("4,3", "4,7"));
    let stale = folder.run("check");
    assert_eq!(
        (stale.code, git("status --porcelain")),
        (1, " M d.csv\n".to_owned())
    );
    insta::assert_snapshot!(missing.err + &stale.err);

    assert_eq!(
        ["build a.plot", "check"].map(|line| folder.run(line).code),
        [0, 0]
    );
    assert_eq!(git("diff --numstat a.svg"), "1\t1\ta.svg\n");
    let driven = tool(
        &folder,
        "git",
        &[
            "-c",
            "diff.plotc.command=\"$PLOTC\" diff --git",
            "diff",
            "a.svg",
        ],
    );
    assert_eq!(
        driven,
        (
            0,
            "a.svg\n  point layer: 1 mark moved from (4, 3) to (4, 7)\n".to_owned()
        )
    );

    folder.write("a.svg", folder.read("a.svg").replace('\n', "\r\n"));
    assert_eq!(folder.run("check").code, 0);
}

#[test]
fn diff_speaks_of_data_text_and_looks() {
    let svg = |table: &str, spec: &str| Case::of(table, spec).svg();
    let old = svg(TABLE, "x x; y y; point");
    let said = |new: String| {
        let run = Folder::new(&[("old.svg", &old), ("new.svg", &new)]).run("diff old.svg new.svg");
        format!("{}: {}{}", run.code, run.out.replace('\n', "; "), run.err)
    };
    let cases = [
        old.replace('\n', "\r\n"),
        svg(&format!("{TABLE}5,12\n6,\n"), "x x; y y; point"),
        svg(&format!("{TABLE}5,6\n"), "x x; y y; point"),
        svg(TABLE, "x x { label: Dose }; y y; point"),
        svg(TABLE, "x x; y y; point { style: { color: red } }"),
        svg(TABLE, "width 89mm; x x; y y; point; line"),
        "<svg/>".to_owned(),
    ];
    insta::assert_snapshot!(cases.map(said).join("\n"));
}

#[test]
fn the_diff_page_is_self_contained_and_inert() {
    let svg = |title: &str| Case::of(TABLE, &format!("title \"{title}\"; x x; y y; point")).svg();
    let folder = Folder::new(&[
        ("old.svg", &svg("Old")),
        ("new.svg", &svg("<script>alert(1)</script>")),
    ]);
    assert_eq!(folder.run("diff old.svg new.svg --html page.html").code, 1);
    let page = folder.read("page.html");
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script") && !page.contains("http"));
    assert_eq!(page.matches("src=\"data:image/svg+xml").count(), 4);
}

#[test]
#[ignore = "needs Make"]
fn make_rebuilds_just_when_an_input_changes() {
    let makefile = "%.svg: %.plot\n\t@\"$(PLOTC)\" build $< --depfile $*.d\n-include a.d\n";
    let folder = Folder::new(&[
        ("Makefile", makefile),
        ("a.plot", &SPEC.replace("d.csv", "my #1 $data.csv")),
        ("my #1 $data.csv", TABLE),
    ]);
    let make = |flag: &str| tool(&folder, "make", &[flag, "a.svg"]).0;
    assert_eq!([make("-s"), make("-q")], [0, 0]);
    // The data is newer but the figure comes out the same, and Make must still settle.
    let at = |name: &str, seconds: u64| {
        let time = std::time::UNIX_EPOCH + std::time::Duration::from_secs(seconds);
        std::fs::File::options()
            .write(true)
            .open(folder.path(name))
            .unwrap()
            .set_modified(time)
            .unwrap();
    };
    at("a.plot", 1000);
    at("a.svg", 2000);
    assert_eq!([make("-q"), make("-s"), make("-q")], [1, 0, 0]);
}

#[test]
fn two_specs_cannot_write_one_file() {
    let folder = Folder::new(&[
        ("a.plot", SPEC),
        ("a.plot.yaml", "{data: d.csv, x: x, y: y, layers: [line]}"),
        ("b.plot", SPEC),
        ("d.csv", TABLE),
    ]);
    let run = folder.run("build");
    assert!(
        run.code == 2
            && run.err.contains("output-clash")
            && !folder.path("a.svg").exists()
            && folder.path("b.svg").exists()
    );
}

#[test]
fn specs_that_share_a_file_get_what_they_would_alone() {
    let table = cloud(50, 1).replace("x,y,g,w", "x,y,g,day") + "1,2,a,oops\n";
    let folder = Folder::new(&[
        ("a.plot", SPEC),
        ("sub/b.plot", "data \"../d.csv\"\nx g\ny day\nbox"),
        ("d.csv", &table),
    ]);
    folder.run("build --jobs 2");
    assert_eq!(folder.run("build a.plot -o -").out, folder.read("a.svg"));
    assert_eq!(
        folder.run("build sub/b.plot -o -").out,
        folder.read("sub/b.svg")
    );
}

#[cfg(unix)]
#[test]
fn root_holds_against_dots_and_links() {
    let folder = Folder::new(&[
        ("secret/d.csv", TABLE),
        ("secret/base.yaml", "title: Secret"),
        ("in/d.csv", TABLE),
        ("plotc.yaml", "not: valid"),
    ]);
    std::os::unix::fs::symlink(folder.path("secret/d.csv"), folder.path("in/link.csv")).unwrap();
    std::os::unix::fs::symlink(folder.path("secret"), folder.path("in/door")).unwrap();
    let code = |spec: String| {
        folder.write("in/a.plot", spec);
        folder.run("build in --root in").code
    };
    assert_eq!(code(SPEC.to_owned()), 0);
    for path in [
        "../secret/d.csv",
        "link.csv",
        "door/d.csv",
        "door",
        "../*/d.csv",
        "l*.csv",
        folder.path("secret/d.csv").to_str().unwrap(),
    ] {
        assert_eq!(code(SPEC.replace("d.csv", path)), 2, "{path}");
    }
    assert_eq!(code(format!("extends \"door/base.yaml\"\n{SPEC}")), 2);
}

#[cfg(unix)]
#[test]
fn a_build_that_is_killed_while_writing_leaves_the_old_figure() {
    let folder = Folder::new(&[
        ("a.plot", SPEC),
        ("d.csv", &cloud(3000, 1)),
        ("a.svg", "old"),
    ]);
    // Past the limit on a file's size, the system kills the writer.
    let (_, status) = tool(
        &folder,
        "sh",
        &["-c", "(ulimit -f 20; exec \"$PLOTC\" build); echo $?"],
    );
    assert!(status.trim() != "0" && folder.read("a.svg") == "old");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new(&[("a.plot", SPEC), ("d.csv", &cloud(3000, 1))]);
    let mut child = folder
        .command("build a.plot -o -")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
