//! The lessons and their solutions. `programs::examples` holds what each lesson prints.

use crate::support::{files, tsi};
use std::path::{Path, PathBuf};

/// Marks the part of an exercise that is the student's.
const MARK: &str = "# your answer";

fn lessons() -> Vec<PathBuf> {
    files("examples/course", "tsi")
}

fn solutions_to(lesson: &Path) -> PathBuf {
    Path::new("examples/course/solutions").join(lesson.file_name().unwrap())
}

fn printed_lines(program: &Path) -> Vec<String> {
    let run = tsi(&[program.to_str().unwrap()]);
    assert_eq!((run.status, &*run.err), (0, ""), "{}", program.display());
    run.out.lines().map(String::from).collect()
}

/// The top-level statements of the exercises, without the comments between them.
fn exercise_statements(program: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(program).unwrap();
    let (_, exercises) = text.split_once("\n# Exercises.\n").unwrap();
    let mut statements: Vec<String> = Vec::new();
    for line in exercises.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match statements.last_mut() {
            Some(open) if line.starts_with([' ', ')', ']', '}']) => *open += line,
            _ => statements.push(line.into()),
        }
    }
    statements
}

#[test]
fn each_exercise_gives_a_hint_until_its_solution_solves_it() {
    for (lesson, number) in lessons().iter().zip(1..) {
        let mut open = printed_lines(lesson);
        open.retain(|line| line.starts_with("Exercise "));
        assert!(open.len() >= 5, "{}", lesson.display());
        let solved: Vec<String> = open
            .iter()
            .zip(1..)
            .map(|(line, exercise)| {
                let (title, hint) = line.split_once(": not yet. Hint: ").expect(line);
                assert!(title.starts_with(&format!("Exercise {number}.{exercise}, ")), "{line}");
                assert_ne!(hint, "");
                format!("{title}: solved")
            })
            .collect();
        assert_eq!(printed_lines(&solutions_to(lesson)), solved);
    }
}

#[test]
fn a_solution_changes_only_the_answers() {
    for lesson in lessons() {
        let mut solved = exercise_statements(&solutions_to(&lesson)).into_iter();
        for fixed in exercise_statements(&lesson).iter().filter(|own| !own.contains(MARK)) {
            assert!(solved.any(|own| own == *fixed), "{}: {fixed}", lesson.display());
        }
    }
}

#[test]
fn no_lesson_shows_a_value_without_a_label() {
    struct Page {
        text: String,
        unlabelled: usize,
    }
    impl tsi::Sink for Page {
        fn write(&mut self, text: &str) -> std::io::Result<()> {
            self.text.write(text)
        }
        fn forms(&self) -> &[tsi::Form] {
            &[tsi::Form::Text]
        }
        fn show(&mut self, _: &tsi::Shown) -> std::io::Result<()> {
            self.unlabelled += usize::from(!self.text.trim_end().ends_with(':'));
            self.text.clear();
            Ok(())
        }
    }
    for lesson in lessons() {
        let mut page = Page { text: String::new(), unlabelled: 0 };
        // An explanation says itself what its value is.
        let source = std::fs::read_to_string(&lesson).unwrap().replace("\nexplain ", "\nlet _ = ");
        tsi::Session::new(tsi::Options::default()).run("lesson", source, &mut page).unwrap();
        assert_eq!(page.unlabelled, 0, "{}", lesson.display());
    }
}
