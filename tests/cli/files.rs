//! Files as people save them run as a clean file does; other files get one clear line.

use crate::support::{SIMPL6, SIMPL6A, SIMPL6B, command, folder_of, project, run, scratch, stdout};
use predicates::str::contains;
use std::fs;

/// A text in each encoding and with each kind of line end and file end.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let crlf = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    let plain =
        [&crlf, &marked, &text.replace('\n', "\r"), text.trim_end(), &format!("{crlf}\x1a")];
    let mut forms = plain.map(|text| text.as_bytes().to_vec()).to_vec();
    forms.push(format!("{}\x1a", text.trim_end()).into_bytes());
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        forms.extend([utf16(&marked.replace('\n', "\r\n"), order), utf16(text, order)]);
        forms.push([utf16(&marked, order), vec![0x1A]].concat());
    }
    forms
}

/// A text with each kind of pasted blank in place of its spaces.
fn pasted_forms(text: &str) -> Vec<Vec<u8>> {
    let blanks = ["\t", "\u{a0}", "\u{202f}", " \u{200b}", "\u{feff} "];
    let mut forms = blanks.map(|blank| text.replace(' ', blank).into_bytes()).to_vec();
    let windows_1252 = text.bytes().map(|byte| if byte == b' ' { 0xA0 } else { byte });
    forms.extend([windows_1252.collect(), format!("\n \n{text}\n\t\n").into_bytes()]);
    forms
}

#[test]
fn every_form_of_a_program_runs_as_the_clean_one() {
    for (options, name) in [
        ("", "squares.simpl"),
        ("-x", "extended/primes.simpl"),
        ("-l tl", "square_root.tl"),
        ("-l toy", "example3.toy"),
        ("-l spl", "factorial.spl"),
        ("-l lists", "sharing.lists"),
    ] {
        let text = fs::read_to_string(project("examples").join(name)).unwrap();
        let clean = stdout(&run(options, text.as_str()).success());
        for form in [saved_forms(&text), pasted_forms(&text)].concat() {
            run(options, form).success().stdout(clean.clone()).stderr("");
        }
    }
}

#[test]
fn a_file_in_two_encodings_is_named() {
    let wide = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for halves in [
        [b"a = 1\r\n".to_vec(), wide("print a\r\n")],
        [wide("\u{feff}a = 1\r\n"), b"print a\r\n".to_vec()],
    ] {
        run("", halves.concat()).code(2).stderr(contains("in two encodings at once"));
    }
}

#[test]
fn the_listing_of_every_saved_form_is_the_clean_one() {
    let text = "quack = 3\nmoo = quack\n";
    for binary in [SIMPL6A, SIMPL6B] {
        let clean = stdout(&command(binary).write_stdin(text).assert().success());
        for form in saved_forms(text) {
            command(binary).write_stdin(form).assert().success().stdout(clean.clone());
        }
    }
}

#[test]
fn input_and_debugger_commands_are_read_as_tolerantly() {
    let program = project("examples/count.tl");
    for form in [saved_forms("1 \n3\n"), pasted_forms("1 \n3\n")].concat() {
        command(SIMPL6)
            .arg(&program)
            .write_stdin(form)
            .assert()
            .stdout("1.0\n2.0\nthat's all 3.0\n");
    }
    for form in saved_forms("step\n7\nprint start\n") {
        command(SIMPL6)
            .arg("--debug")
            .arg(&program)
            .write_stdin(form)
            .assert()
            .stdout(contains("\nstart = 7.0\n"));
    }
}

#[test]
fn strings_keep_their_characters_in_any_encoding() {
    run("-l tl", b"print \"caf\xE9\xA0\x80 \x93\"".as_slice()).success().stdout("café\u{a0}€ “\n");
    run("-l spl", "print \"a\u{200b}–b\";").success().stdout("a\u{200b}–b\n");
    run("", b"a = 3 \x96 1".as_slice()).code(1).stderr(contains("en dash"));
}

#[test]
fn a_file_that_is_not_text_gets_one_line() {
    let kinds: [(&[u8], &str); 5] = [
        (b"\x7fELF\x02\x01\x01\0\0\0", "a binary file"),
        (b"%PDF-1.7\n", "a PDF file"),
        (b"{\\rtf1\\ansi a = 1}", "an RTF (rich text) file"),
        (b"PK\x03\x04\x14\0", "a Word or zip file"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", "a Word file"),
    ];
    for (bytes, kind) in kinds {
        for binary in [SIMPL6A, SIMPL6B, SIMPL6] {
            let line = format!("error: <stdin> is {kind}; save the program as plain text\n");
            command(binary).write_stdin(bytes).assert().code(2).stdout("").stderr(line);
        }
    }
}

#[test]
fn a_file_name_may_have_spaces_and_accents() {
    let path = scratch("names").join("mein Übung 1.tl");
    fs::write(&path, "print 1").unwrap();
    command(SIMPL6).arg(path).assert().success().stdout("1.0\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_name_need_not_be_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let path = scratch("odd-names").join(std::ffi::OsStr::from_bytes(b"\xFF\x1b.tl"));
    fs::write(&path, "print x").unwrap();
    command(SIMPL6).arg(path).assert().code(1).stderr(contains("\u{fffd}\\u{1b}.tl:1:7"));
}

#[test]
fn the_word_help_shows_the_help_unless_a_file_has_that_name() {
    let help = command(SIMPL6).arg("help").current_dir(folder_of(&[])).assert().success();
    assert!(stdout(&help).contains("Usage: simpl6"));
    let folder = folder_of(&[("help", "x = 1\nprint x")]);
    command(SIMPL6).arg("help").current_dir(folder).assert().stdout("x = 1\n");
}

#[test]
fn the_prompt_saves_its_program_and_overwrites_only_when_told() {
    let folder = folder_of(&[("old.simpl", "mine"), ("other.simpl", "mine")]);
    let entries =
        "x = 1\nx\ny = z\nprint x\n:save old.simpl\n:save! other.simpl\n:save a b.simpl\n";
    command(SIMPL6).arg("-i").current_dir(&folder).write_stdin(entries).assert().success();
    let text_of = |name| fs::read_to_string(folder.join(name)).unwrap();
    assert_eq!(text_of("old.simpl"), "mine");
    assert_eq!(text_of("other.simpl"), "x = 1\nprint x\n");
    assert_eq!(text_of("a b.simpl"), "x = 1\nprint x\n");
}
