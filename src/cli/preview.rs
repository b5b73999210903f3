//! The live preview: a page on the loopback address that shows each figure, or its errors.

use std::collections::BTreeMap;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use tiny_http::{Header, Request, Response, Server};

use super::html;
use crate::base::number;
use crate::diagnostic::{Code, Problem};
use crate::io::files::shown;
use crate::{Diagnostic, Severity};

const USUAL_PORT: u16 = 8787;
const SCRIPT: &str = "<script>
let seen;
async function refresh() {
  try {
    const version = await (await fetch('/version')).text();
    if (version !== seen) document.querySelector('main').innerHTML = await (await fetch('/figures')).text();
    seen = version;
  } finally {
    setTimeout(refresh, 250);
  }
}
refresh();
</script>";

#[derive(Default)]
pub(super) struct Shown {
    /// The last figure that could be made.
    pub svg: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(super) struct Preview {
    pub port: u16,
    /// A hash of the markup, and the markup.
    figures: Arc<Mutex<(u64, String)>>,
}

impl Preview {
    pub fn start(port: Option<u16>) -> Result<Preview, Problem> {
        let failure = |cause: &dyn std::fmt::Display| {
            Problem::error(
                Code::UnwritableFile,
                format!("cannot serve the preview: {cause}"),
            )
            .help("choose another `--port`")
        };
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = port
            .map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind)
            .map_err(|error| failure(&error))?;
        let preview = Preview {
            port: listener
                .local_addr()
                .map_err(|error| failure(&error))?
                .port(),
            figures: Arc::default(),
        };
        let (server, figures) = (
            Server::from_listener(listener, None).map_err(|error| failure(&error))?,
            Arc::clone(&preview.figures),
        );
        std::thread::spawn(move || {
            server
                .incoming_requests()
                .for_each(|request| answer(request, &figures))
        });
        Ok(preview)
    }

    /// `general` is what is wrong beyond any one spec.
    pub fn show(&self, figures: &BTreeMap<PathBuf, Shown>, general: &[Diagnostic]) {
        let section = |(spec, Shown { svg, diagnostics }): (&PathBuf, &Shown)| {
            let has_failed = diagnostics
                .iter()
                .any(|found| found.severity() == Severity::Error);
            let image = svg
                .as_ref()
                .map_or(String::new(), |svg| html::image(svg, &shown(spec)));
            format!(
                "<section class=\"{}\"><h2>{}</h2>{}{image}</section>\n",
                if has_failed { "stale" } else { "" },
                html::escaped(&shown(spec)),
                messages(diagnostics)
            )
        };
        let markup = messages(general) + &figures.iter().map(section).collect::<String>();
        *self.figures.lock().unwrap_or_else(PoisonError::into_inner) =
            (number::stable_hash(markup.bytes()), markup);
    }
}

fn messages(diagnostics: &[Diagnostic]) -> String {
    let block = |found: &Diagnostic| {
        format!(
            "<pre class=\"{}\">{}</pre>",
            found.severity_name(),
            html::escaped(&found.to_string())
        )
    };
    diagnostics.iter().map(block).collect()
}

fn answer(request: Request, figures: &Mutex<(u64, String)>) {
    // A web page could point a name of its own at this address, and read the figures.
    let host = request
        .headers()
        .iter()
        .find(|header| header.field.equiv("Host"))
        .and_then(|host| host.value.as_str().split(':').next());
    let (status, body) = {
        let (version, markup) = &*figures.lock().unwrap_or_else(PoisonError::into_inner);
        match request.url() {
            _ if !matches!(host, Some("127.0.0.1" | "localhost")) => (
                403,
                "The preview answers only to 127.0.0.1 and localhost.".to_owned(),
            ),
            "/" => (
                200,
                html::page("plotc", &format!("<main>{markup}</main>\n{SCRIPT}")),
            ),
            "/figures" => (200, markup.clone()),
            "/version" => (200, version.to_string()),
            _ => (404, "There is no such page.".to_owned()),
        }
    };
    let headers = [
        ("Content-Type", "text/html; charset=utf-8"),
        ("Cache-Control", "no-store"),
    ]
    .into_iter()
    .filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    // The browser may have gone.
    request
        .respond(headers.fold(
            Response::from_string(body).with_status_code(status),
            Response::with_header,
        ))
        .ok();
}
