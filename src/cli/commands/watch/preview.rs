//! The live preview: a page on the loopback address that shows each figure, or its errors.
//!
//! The page's script polls `/version`, and fetches `/figures` when that changes.

use std::fmt::Display;
use std::io::Cursor;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use tiny_http::{Header, Request, Response, Server};

use crate::base::hash::stable_hash;
use crate::cli::html;
use crate::diagnostic::{Code, Problem};
use crate::io::files::shown;
use crate::{Diagnostic, Severity};

const DEFAULT_PORT: u16 = 8787;
/// The port that asks the system for any that is free.
const ANY_PORT: u16 = 0;

const SCRIPT: &str = include_str!("preview.js");
const HEADERS: [(&str, &str); 2] = [
    ("Content-Type", "text/html; charset=utf-8"),
    ("Cache-Control", "no-store"),
];

/// A server that runs on its own thread until the process ends.
pub(super) struct Preview {
    pub port: u16,
    content: Arc<Mutex<Content>>,
}

/// What the page shows for one spec.
pub(super) struct Section {
    pub spec: PathBuf,
    /// The last figure that could be made.
    pub svg: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The part of the page that changes.
#[derive(Default)]
struct Content {
    markup: String,
    /// A hash of the markup.
    version: u64,
}

impl Preview {
    /// Serves an empty page at `port`, or else at the default port or any that is free.
    pub fn start(port: Option<u16>) -> Result<Preview, Problem> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            Some(port) => bind(port),
            None => bind(DEFAULT_PORT).or_else(|_| bind(ANY_PORT)),
        };
        let listener = listener.map_err(failure)?;
        let port = listener.local_addr().map_err(failure)?.port();
        let server = Server::from_listener(listener, None).map_err(failure)?;

        let content = Arc::default();
        let served_content = Arc::clone(&content);
        thread::spawn(move || serve(&server, &served_content));
        Ok(Preview { port, content })
    }

    /// Replaces what the page shows. `general` is what is wrong beyond any one spec.
    pub fn show<'a>(&self, general: &[Diagnostic], sections: impl Iterator<Item = &'a Section>) {
        let mut markup = diagnostics_markup(general);
        for section in sections {
            markup += &section_markup(section);
        }

        let version = stable_hash(markup.bytes());
        let mut content = self.content.lock().unwrap_or_else(PoisonError::into_inner);
        *content = Content { markup, version };
    }
}

fn failure(cause: impl Display) -> Problem {
    let message = format!("cannot serve the preview: {cause}");
    Problem::error(Code::UnwritableFile, message).help("choose another `--port`")
}

/// A spec's name, diagnostics and figure. After an error, the last figure is marked as stale.
fn section_markup(section: &Section) -> String {
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity() == Severity::Error;
    let has_failed = section.diagnostics.iter().any(is_error);
    let class = if has_failed { "stale" } else { "" };

    let name = shown(&section.spec);
    let heading = html::escaped(&name);
    let diagnostics = diagnostics_markup(&section.diagnostics);
    let image = match &section.svg {
        Some(svg) => html::image(svg, &name),
        None => String::new(),
    };
    format!("<section class=\"{class}\"><h2>{heading}</h2>{diagnostics}{image}</section>\n")
}

fn diagnostics_markup(diagnostics: &[Diagnostic]) -> String {
    let mut markup = String::new();
    for diagnostic in diagnostics {
        let class = diagnostic.severity_name();
        let text = html::escaped(&diagnostic.to_string());
        markup += &format!("<pre class=\"{class}\">{text}</pre>");
    }
    markup
}

/// Answers requests, one at a time.
fn serve(server: &Server, content: &Mutex<Content>) {
    for request in server.incoming_requests() {
        let response = response_to(&request, content);
        // The browser may have gone.
        request.respond(response).ok();
    }
}

type TextResponse = Response<Cursor<Vec<u8>>>;

fn response_to(request: &Request, content: &Mutex<Content>) -> TextResponse {
    // A web page could point a name of its own at this address, and read the figures.
    if !matches!(host_name(request), Some("127.0.0.1" | "localhost")) {
        return response(403, "The preview answers only to 127.0.0.1 and localhost.");
    }

    let content = content.lock().unwrap_or_else(PoisonError::into_inner);
    let Content { markup, version } = &*content;
    match request.url() {
        "/" => {
            let body = format!("<main>{markup}</main>\n<script>\n{SCRIPT}</script>");
            response(200, html::page("plotc", &body))
        }
        "/figures" => response(200, markup),
        "/version" => response(200, version.to_string()),
        _ => response(404, "There is no such page."),
    }
}

/// The request's `Host`, without the port.
fn host_name(request: &Request) -> Option<&str> {
    let headers = request.headers();
    let host = headers.iter().find(|header| header.field.equiv("Host"))?;
    host.value.as_str().split(':').next()
}

fn response(status: u16, body: impl Into<String>) -> TextResponse {
    let mut response = Response::from_string(body).with_status_code(status);
    for (name, value) in HEADERS {
        if let Ok(header) = Header::from_bytes(name, value) {
            response.add_header(header);
        }
    }
    response
}
