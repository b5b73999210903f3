//! `plotc watch` and its preview.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::thread;
use std::time::Duration;

use crate::support::TempFolder;

const SPEC: &str = "data \"data/d.csv\"\nx x\ny y\npoint\n";

#[test]
fn the_preview_serves_only_its_own_pages_and_only_to_this_machine() {
    let folder = folder_with_one_figure();
    let watch = Watch::start(&folder);

    assert!(watch.address.starts_with("127.0.0.1:"));
    assert!(watch.get("/").contains("<img"));
    assert!(watch.get("/a.plot").contains(" 404 "));
    assert!(watch.get_with_host("/", "example.org").contains(" 403 "));
}

#[test]
fn it_follows_data_the_project_and_specs_and_shows_errors_in_place() {
    let folder = folder_with_one_figure();
    let watch = Watch::start(&folder);

    folder.write("data/d.csv", "x,y\n1,2\n3,4\n");
    assert_eventually(|| folder.read("a.svg").contains("\"rows\":2"));

    folder.write("plotc.yaml", "defaults: {width: 70mm}");
    assert_eventually(|| folder.read("a.svg").contains("width=\"70mm\""));

    folder.write("b.plot", SPEC);
    assert_eventually(|| folder.has("b.svg"));

    folder.write("a.plot", SPEC.replace("x x", "x <b>"));
    assert_eventually(|| watch.get("/figures").contains("no column `&lt;b&gt;`"));
}

fn folder_with_one_figure() -> TempFolder {
    TempFolder::new()
        .with_file("a.plot", SPEC)
        .with_file("data/d.csv", "x,y\n1,2\n")
}

/// Waits for something that must come. The bound of a minute only keeps a failure from hanging.
#[track_caller]
fn assert_eventually(condition: impl Fn() -> bool) {
    for _ in 0..2400 {
        if condition() {
            return;
        }
        thread::sleep(Duration::from_millis(25));
    }
    panic!("the change was not seen in a minute");
}

/// A running `plotc watch`, which is stopped when this is dropped.
struct Watch {
    process: Child,
    /// The host and port of the preview.
    address: String,
}

impl Watch {
    /// Returns when the address is printed, which is after the first build.
    fn start(folder: &TempFolder) -> Watch {
        let mut process = folder
            .plotc_command("watch --port 0")
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();

        let stdout = BufReader::new(process.stdout.take().unwrap());
        let first_line = stdout.lines().next().unwrap().unwrap();
        let address = first_line
            .trim_start_matches("preview at http://")
            .trim_end_matches('/')
            .to_owned();
        Watch { process, address }
    }

    /// The preview's whole response, from the status line on.
    fn get(&self, path: &str) -> String {
        self.get_with_host(path, &self.address)
    }

    /// Like [`Watch::get`], with another `Host` header. The request still goes to the preview.
    fn get_with_host(&self, path: &str, host: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        write!(stream, "GET {path} HTTP/1.0\r\nHost: {host}\r\n\r\n").unwrap();

        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}
