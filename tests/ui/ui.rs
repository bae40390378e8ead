//! What the compiler says about each kind of mistake. `TRYBUILD=overwrite` records new wording.

use std::fs;

#[test]
fn fixtures_compile_or_fail_as_recorded() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("fail/*.rs");
    cases.pass("pass/*.rs");
}

/// A fixture marks each mistake with `//~` and a part of the message, so that a recording cannot
/// drift to another line, gain an error or lose one.
#[test]
fn each_mistake_gives_one_error_on_its_own_line() {
    let paths = fs::read_dir("fail").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "rs")) {
        let source = fs::read_to_string(&path).unwrap();
        let marks = source.lines().zip(1..);
        let marks: Vec<(usize, &str)> =
            marks.filter_map(|(text, line)| Some((line, text.split_once("//~ ")?.1))).collect();

        let recording = fs::read_to_string(path.with_extension("stderr")).unwrap();
        let mut messages: Vec<(usize, &str)> =
            recording.split("\n\n").map(|message| (line_of(message), message)).collect();
        messages.sort();

        let lines = |list: &[(usize, &str)]| list.iter().map(|it| it.0).collect::<Vec<_>>();
        assert_eq!(lines(&messages), lines(&marks), "{}", path.display());
        for ((line, message), (_, words)) in messages.into_iter().zip(marks) {
            let (heading, _) = message.split_once("-->").unwrap();
            assert!(heading.contains(words), "{}:{line}: {heading}", path.display());
        }
    }
}

fn line_of(message: &str) -> usize {
    let (_, place) = message.split_once("--> ").unwrap();
    place.split(':').nth(1).unwrap().parse().unwrap()
}
