//! `plotc watch` and its preview.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use crate::support::Folder;

struct Watching(Child);

impl Drop for Watching {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

/// Waits for something that must come. The bound only keeps a failure from hanging.
#[track_caller]
fn eventually(holds: impl Fn() -> bool) {
    assert!((0..2400).any(|_| holds() || {
        std::thread::sleep(std::time::Duration::from_millis(25));
        false
    }));
}

#[test]
fn it_follows_specs_data_and_the_project_and_shows_errors_in_place() {
    let spec = "data \"data/d.csv\"\nx x\ny y\npoint\n";
    let folder = Folder::new(&[("a.plot", spec), ("data/d.csv", "x,y\n1,2\n")]);
    let mut watching = Watching(
        folder
            .command("watch --port 0")
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap(),
    );
    let line = BufReader::new(watching.0.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let address = line
        .trim_start_matches("preview at http://")
        .trim_end_matches('/');
    let get = |path: &str, host: &str| {
        let (mut stream, mut answer) = (TcpStream::connect(address).unwrap(), String::new());
        write!(stream, "GET {path} HTTP/1.0\r\nHost: {host}\r\n\r\n").unwrap();
        stream.read_to_string(&mut answer).unwrap();
        answer
    };
    assert!(address.starts_with("127.0.0.1:") && get("/", address).contains("<img"));
    assert!(get("/", "example.org").contains(" 403 ") && get("/a.plot", address).contains(" 404 "));

    folder.write("data/d.csv", "x,y\n1,2\n3,4\n");
    eventually(|| folder.read("a.svg").contains("\"rows\":2"));
    folder.write("plotc.yaml", "defaults: {width: 70mm}");
    eventually(|| folder.read("a.svg").contains("width=\"70mm\""));
    folder.write("b.plot", spec);
    eventually(|| folder.path("b.svg").exists());
    folder.write("a.plot", spec.replace("x x", "x <b>"));
    eventually(|| get("/figures", address).contains("no column `&lt;b&gt;`"));
}
