//! The page's server, each test on a loopback port of its own.

use crate::support::{MIB, SIMPL6, command, files_under, own_scratch, project};
use predicates::str::contains;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

/// A running `simpl6 --web`, stopped when dropped.
struct Server {
    child: Child,
    host: String,
    token: String,
}

impl Server {
    /// Starts a server on a free port.
    fn start() -> Server {
        Server::with(&["--port", "0"])
    }

    /// Starts a server with these options, and reads its address.
    fn with(options: &[&str]) -> Server {
        let mut command = Command::new(SIMPL6);
        let mut child = command
            .arg("--web")
            .args(options)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let address = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (host, token) =
            address.strip_prefix("http://").unwrap().split_once("/?token=").unwrap();
        assert!(host.starts_with("127.0.0.1:"));
        Server { child, host: host.to_string(), token: token.to_string() }
    }

    /// Sends these bytes, and returns the whole answer.
    fn send(&self, request: impl AsRef<[u8]>) -> String {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(request.as_ref()).unwrap();
        stream.shutdown(Shutdown::Write).unwrap();
        std::io::read_to_string(stream).unwrap()
    }

    /// The status of the answer to a request with a first line, a `Host` and further headers.
    fn status(&self, request: &str, host: &str, headers: &str) -> String {
        self.send(format!("{request} HTTP/1.1\r\nHost: {host}\r\n{headers}\r\n"))[9..12].to_string()
    }

    /// The header that shows the token.
    fn pass(&self) -> String {
        format!("X-Simpl-Token: {}\r\n", self.token)
    }

    /// Calls one of the page's routes as the page does.
    fn call(&self, route: &str, form: &str) -> String {
        let headers =
            format!("Host: {}\r\n{}Content-Length: {}", self.host, self.pass(), form.len());
        self.send(format!("POST /api/{route} HTTP/1.1\r\n{headers}\r\n\r\n{form}"))
    }

    /// Loads a program.
    fn load(&self, language: &str, text: &str) -> String {
        self.call("load", &format!("language={language}&text={}", encoded(text)))
    }

    /// Starts a server on a FILE with these bytes, alone in a folder, and gives its path too.
    fn on_file(bytes: &[u8]) -> (Server, PathBuf) {
        let path = own_scratch("saving").join("my.tl");
        fs::write(&path, bytes).unwrap();
        (Server::with(&["--port", "0", path.to_str().unwrap()]), path)
    }

    /// Saves a text over the one that is expected on disk.
    fn save(&self, expected: &str, text: &str) -> String {
        self.call("save", &format!("expected={}&text={}", encoded(expected), encoded(text)))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

/// A text as a field of a form.
fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

/// Checks that an answer has each of these parts.
fn assert_has(answer: &str, parts: &[&str]) {
    for part in parts {
        assert!(answer.contains(part), "no {part} in {answer}");
    }
}

#[test]
fn the_page_needs_no_token_and_comes_with_a_strict_policy() {
    let server = Server::start();
    let page = server.send(format!("GET /?token=x HTTP/1.1\r\nHost: {}\r\n\r\n", server.host));
    assert_has(
        &page,
        &[
            "200 OK",
            "Content-Security-Policy: default-src 'none'; script-src 'self';",
            "Done editing",
        ],
    );
    assert!(!page.contains("unsafe-") && !page.contains(&server.token));
    for file in fs::read_dir(project("src/tools/web/page")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap().replace("index.html", "");
        assert_eq!(server.status(&format!("GET /{name}"), &server.host, ""), "200", "{name}");
    }
}

#[test]
fn a_foreign_host_or_origin_is_forbidden() {
    let server = Server::start();
    let own = server.host.as_str();
    let pass = server.pass();
    for request in ["GET /", "POST /api/start"] {
        for host in [
            "example.test",
            "localhost.example.test:80",
            "[::2]:80",
            &format!("{own}.example.test"),
        ] {
            assert_eq!(server.status(request, host, &pass), "403");
        }
        for origin in
            ["http://example.test", "null", "http://127.0.0.1:1", &format!("https://{own}")]
        {
            assert_eq!(server.status(request, own, &format!("{pass}Origin: {origin}\r\n")), "403");
        }
        assert_eq!(server.status(request, own, &format!("{pass}Origin: http://{own}\r\n")), "200");
    }
    assert_has(&server.send("GET / HTTP/1.0\r\n\r\n"), &["403"]);
}

#[test]
fn a_loopback_name_may_have_any_port_if_the_origin_matches() {
    let server = Server::start();
    for host in ["localhost:9000", "127.0.0.1", "[::1]:8606"] {
        let from = |origin: &str| {
            server.status(
                "POST /api/start",
                host,
                &format!("{}Origin: http://{origin}\r\n", server.pass()),
            )
        };
        assert_eq!([from(host), from(&server.host)], ["200", "403"]);
    }
}

#[test]
fn head_is_answered_without_a_body_and_a_cookie_may_hold_any_byte() {
    let server = Server::start();
    let request = |method: &str| {
        [
            format!("{method} / HTTP/1.1\r\nHost: {}\r\nCookie: a=", server.host).as_bytes(),
            b"\xE9\xFF\r\n\r\n",
        ]
        .concat()
    };
    let head = server.send(request("HEAD"));
    let page = server.send(request("GET"));
    assert!(head.starts_with("HTTP/1.1 200") && head.ends_with("\r\n\r\n"));
    assert!(page.starts_with(&head) && page.len() > head.len());
}

#[test]
fn a_request_that_could_be_read_in_two_ways_is_refused() {
    let server = Server::start();
    for (header, status) in [
        ("Transfer-Encoding: chunked", "411"),
        (&format!("Host: {}", server.host), "400"),
        ("Content-Length: 0\r\nContent-Length: 1", "400"),
        ("Content-Length: 0\r\nContent-Length: 0", "200"),
        ("no colon here", "400"),
    ] {
        assert_eq!(
            server.status(
                "POST /api/start",
                &server.host,
                &format!("{}{header}\r\n", server.pass())
            ),
            status,
            "{header}"
        );
    }
}

#[test]
fn a_program_in_the_page_reads_no_file_from_disk() {
    let server = Server::start();
    server.load("toy", "openRFile(\"Cargo.toml\")");
    assert_has(
        &server.call("run", "program=1"),
        &["cannot read Cargo.toml: no such file; add it under Files"],
    );
}

#[test]
fn all_but_the_page_needs_this_servers_token() {
    let server = Server::start();
    let other = Server::start();
    for pass in [String::new(), "X-Simpl-Token: \r\n".to_string(), other.pass()] {
        assert_eq!(server.status("POST /api/start", &server.host, &pass), "403");
    }
    for path in ["/Cargo.toml", "/../Cargo.toml", "/api/start"] {
        assert_eq!(server.status(&format!("GET {path}"), &server.host, &server.pass()), "404");
    }
}

#[test]
fn oversized_and_broken_requests_are_refused() {
    let server = Server::start();
    let own = server.host.as_str();
    let pass = server.pass();
    let padding = |size: usize| format!("X: {}\r\n", "x".repeat(size - 31 - own.len()));
    assert_eq!(server.status("GET /", own, &padding(16384)), "200");
    assert_eq!(server.status("GET /", own, &padding(16385)), "431");
    for (length, status) in [("33554432", "400"), ("33554433", "413"), ("-1", "400")] {
        assert_eq!(
            server.status("POST /api/load", own, &format!("{pass}Content-Length: {length}\r\n")),
            status
        );
    }
    assert_has(&server.send("nonsense\r\n\r\n"), &["400"]);
    assert_has(&server.call("go", "program=%zz%"), &["400"]);
    assert_has(&server.call("load", "language=cobol"), &["400"]);
    assert_has(
        &server.call("load", &format!("language=spl&text={}", "/".repeat(8 * MIB + 1))),
        &["8388608"],
    );
}

#[test]
fn idle_connections_block_no_one_and_are_closed() {
    let server = Server::start();
    let mut idle: Vec<_> = (0..150).map(|_| TcpStream::connect(&server.host).unwrap()).collect();
    assert_has(&server.call("start", ""), &["200 OK"]);
    let mut answer = String::new();
    idle.pop().unwrap().read_to_string(&mut answer).unwrap();
    assert_has(&answer, &["408"]);
}

#[test]
fn two_programs_do_not_disturb_each_other() {
    let server = Server::start();
    assert_has(
        &server.load("simpl", "a = 1\nprint a"),
        &[r#""program": 1"#, r#""furthest": 2, "complete": true"#],
    );
    assert_has(&server.load("spl", "while (true) print \"<b>\";"), &[r#""program": 2"#]);
    assert_has(
        &server.call("go", "program=1&step=1"),
        &[r#"{"name": "a", "value": "1", "changed": true}"#],
    );
    assert_has(&server.call("run", "program=2"), &[r#""stop": "unfinished""#, r"<b>\n<b>\n"]);
    assert_has(
        &server.call("run", "program=1"),
        &[r#""step": 2,"#, r#""output": "a = 1\n""#, "finished"],
    );
    assert_has(
        &server.call("history", "program=1&first=0"),
        &[r#""next": "print a", "bindings": "a = 1""#],
    );
}

#[test]
fn the_program_unused_for_longest_makes_way() {
    let server = Server::start();
    for _ in 0..16 {
        server.load("toy", "nop");
    }
    assert_has(&server.call("go", "program=1&step=1"), &["200 OK"]);
    server.load("toy", "nop");
    assert_has(&server.call("go", "program=1&step=0"), &["200 OK"]);
    assert_has(&server.call("go", "program=2&step=0"), &["410 Gone"]);
}

#[test]
fn a_run_stops_for_input_and_for_breakpoints() {
    let server = Server::start();
    server.load("tl", "input a\nprint a\ninput b");
    assert_has(&server.call("run", "program=1"), &[r#""step": 0,"#, r#""stop": "input""#]);
    server.call("input", "program=1&text=4");
    assert_has(
        &server.call("run", "program=1&breakpoints=2"),
        &[r#""step": 1,"#, r#""stop": "breakpoint""#],
    );
    server.call("input", "program=1");
    assert_has(
        &server.call("run", "program=1"),
        &[r#""output": "4.0\nIllegal or missing input\n""#, "error"],
    );
}

#[test]
fn a_file_on_the_command_line_is_opened_in_its_language() {
    let server = Server::with(&["--port=0", project("examples/example1.toy").to_str().unwrap()]);
    assert_has(&server.call("start", ""), &[r#""language": "toy", "file": {"name": "#]);
}

#[test]
fn a_busy_default_port_moves_on_but_a_chosen_one_is_an_error() {
    let first = Server::with(&[]);
    let second = Server::with(&[]);
    assert_ne!(first.host, second.host);
    let port = first.host.split(':').nth(1).unwrap();
    command(SIMPL6).args(["--web", "--port", port]).assert().code(2).stderr(contains(port));
}

#[test]
fn an_endless_loop_is_named_at_load_or_else_once_its_input_has_come() {
    let server = Server::start();
    let cause = "keeps coming back to the same values";
    let stuck = "top: let i = 1\nlet i = i + 1\nif i < 6 goto top";
    assert_has(&server.load("tl", stuck), &[cause]);
    assert!(!server.call("run", "program=1").contains(cause));

    assert!(!server.load("tl", &format!("input n\n{stuck}")).contains(cause));
    server.call("input", "program=2&text=5");
    assert_has(&server.call("run", "program=2"), &[cause, "starts `i` afresh", "unfinished"]);
}

#[test]
fn each_suggestion_comes_as_a_corrected_line() {
    let server = Server::start();
    for (language, text, corrected) in [
        ("simpl", "square = 1\n  print sqare", "  print square"),
        ("simpl", "a = 1\npirnt a", "print a"),
        ("tl", "again: print 1\nif 0 goto agian", "if 0 goto again"),
        ("tl", "pirnt 1", "print 1"),
        ("toy", "int total; totl=1", "int total; total=1"),
        ("toy", "nop; pirnt(1)", "nop; print(1)"),
        ("spl", "pirnt 1;", "print 1;"),
        ("lists", "n INTGER\nHLT", "n INTEGER"),
    ] {
        assert_has(&server.load(language, text), &[&format!(r#""correction": "{corrected}""#)]);
    }
}

#[test]
fn save_keeps_the_files_encoding_and_line_ends() {
    let files: [(&[u8], &[u8]); 7] = [
        (b"\xC3\xA9\n", b"\xE2\x82\xAC\n2"),
        (b"\xEF\xBB\xBF\xC3\xA9\r\n", b"\xEF\xBB\xBF\xE2\x82\xAC\r\n2"),
        (b"\xE9\r\n", b"\x80\r\n2"),
        (b"\xE9\r", b"\x80\r2"),
        (b"\xFF\xFE\xE9\0\r\0\n\0", b"\xFF\xFE\xAC\x20\r\0\n\0\x32\0"),
        (b"\xFE\xFF\0\xE9\0\n", b"\xFE\xFF\x20\xAC\0\n\0\x32"),
        (b"\xC3\xA9\r\n\x1A", b"\xE2\x82\xAC\r\n2"),
    ];
    for (before, after) in files {
        let (server, path) = Server::on_file(before);
        assert_has(&server.save("é\n", "€\n2"), &[r#"{"saved": true}"#]);
        assert_eq!(fs::read(&path).unwrap(), after);
        assert_eq!(files_under(path.parent().unwrap()), [path]);
    }
}

#[test]
fn save_leaves_the_file_alone_if_it_has_changed_or_cannot_hold_the_text() {
    let (server, path) = Server::on_file(b"\xE9\r\n");
    assert_has(&server.save("older", "new"), &[r#"{"onDisk": "é\n"}"#]);
    assert_has(&server.call("save", "text=new"), &["onDisk"]);
    let elsewhere = format!("path=other.tl&text=new&expected={}", encoded("é\n"));
    assert_has(&server.call("save", &elsewhere), &["another FILE"]);
    assert_has(&server.save("é\n", "1\nș"), &["Windows-1252, which has no `ș` for line 2"]);
    assert_has(&server.save("é\n", "1\0"), &["would not read back"]);
    assert_eq!(server.status("POST /api/save", &server.host, ""), "403");
    assert_eq!(fs::read(&path).unwrap(), b"\xE9\r\n");
    fs::remove_file(&path).unwrap();
    assert_has(&server.save("é\n", "new"), &[r#"{"onDisk": ""}"#]);
    assert_has(&server.save("", "new"), &["saved"]);
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_has(&Server::start().save("", "new"), &["400 Bad Request", "no FILE"]);
}

#[cfg(unix)]
#[test]
fn save_keeps_permissions_and_links_and_respects_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (server, link) = Server::on_file(b"old");
    let real = link.with_file_name("real.tl");
    fs::rename(&link, &real).unwrap();
    symlink(&real, &link).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o750)).unwrap();
    assert_has(&server.save("old", "new"), &["saved"]);
    assert!(link.is_symlink());
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o750);
    fs::set_permissions(&real, fs::Permissions::from_mode(0o440)).unwrap();
    assert_has(&server.save("new", "newer"), &["Cannot save", "it is read-only"]);
    assert_eq!(fs::read(&real).unwrap(), b"new");
}
