//! graph6 and sparse6, and the pictures of graphs.

use super::{attribute, encodings, with_file};
use crate::support::{TSI, finish, run};
use std::process::Command;

const LIST: &str = "list(read_graphs(path))";

/// The first two are the examples of nauty's `formats.txt`.
#[test]
fn both_formats_in_every_encoding() {
    let expected = "[graph(5, [[1, 3], [1, 5], [2, 4], [4, 5]]), \
                    graph(7, [[1, 2], [1, 3], [2, 3], [6, 7]]), graph(0, [])]\n";
    for text in
        ["DQc\n:Fa@x^\n?", ">>graph6<<DQc\n\n>>sparse6<<:Fa@x^\n:?\n", " DQc\t\n:Fa@x^ \n?\n\n"]
    {
        for bytes in encodings(text) {
            assert_eq!(with_file(&bytes, LIST).unwrap(), expected, "{text}");
        }
    }
    assert_eq!(with_file(b"", LIST).unwrap(), "[]\n");
}

#[test]
fn a_bad_line_is_refused_with_its_number() {
    for (line, cause) in [
        ("DQ\n", "cut short"),
        ("DQ", "cut short"),
        ("~?\n", "cut short"),
        ("DQcc\n", "too long"),
        ("DQd\n", "damaged"),
        ("D c\n", "the character ' '"),
        ("1 2\n", "the character '1'"),
        ("&DI?AO?\n", "digraph6"),
        (";Fa\n", "incremental"),
        (":Fa@", "no line end"),
        (":~?@c_\n", "cut short"),
        (":AF\n", "no loops"),
        (":Ab\n", "multiple edges"),
        (":Dw?\n", "is not in 1..5"),
        (":~~~~~~~~\n", "at most 20000 vertices"),
    ] {
        for bytes in encodings(&format!("A_\n\n{line}")) {
            let error = with_file(&bytes, LIST).unwrap_err();
            assert!(error.contains("line 3: ") && error.contains(cause), "{line}: {error}");
        }
    }
}

#[test]
fn a_file_is_read_as_far_and_as_often_as_asked() {
    assert_eq!(with_file(b"@\nbad\n", "first(read_graphs(path))").unwrap(), "graph(1, [])\n");
    let twice = "let gs = read_graphs(path)\n(count(gs), count(filter(gs, is_connected)))";
    let long = "A_\r\nB?\r\n@\r\n".repeat(20_000);
    assert_eq!(with_file(long.as_bytes(), twice).unwrap(), "(60000, 40000)\n");
}

#[cfg(unix)]
#[test]
fn standard_input_is_read_once() {
    let code = "let gs = read_graphs(\"-\"); print(count(gs)); print(count(gs))";
    let run = finish(Command::new(TSI).args(["-e", code]), b"A_\nBw\n");
    assert_eq!((run.status, run.out.as_str()), (1, "2\n"));
    assert!(run.err.contains("standard input can be read only once"), "{}", run.err);
    for second in ["-", "/dev/stdin"] {
        let code = format!("print(count(read_graphs(\"-\"))); count(read_graphs(\"{second}\"))");
        let run = finish(Command::new(TSI).args(["-e", &code]), b"A_\nBw\n");
        assert_eq!((run.status, run.out.as_str()), (1, "2\n"));
        assert!(run.err.contains("can be read only once"), "{}", run.err);
    }
}

#[cfg(unix)]
#[test]
fn an_endless_pipe_is_read_as_it_comes() {
    let script = "yes Bw | \"$0\" -e 'count(take(read_graphs(\"-\"), 50000))'";
    assert_eq!(finish(Command::new("sh").args(["-c", script, TSI]), b"").out, "50000\n");
}

#[test]
fn nauty_writes_the_same_lines() {
    if Command::new("nauty-geng").arg("--help").output().is_err() {
        return;
    }
    for size in [&["2"][..], &["4"], &["6"], &["8", "0:5"], &["16", "0:4"]] {
        let geng = |format| finish(Command::new("nauty-geng").arg(format).args(size), b"").out;
        for (from, to, writer) in [("-g", "-s", "to_sparse6"), ("-s", "-g", "to_graph6")] {
            let code = format!("for G in read_graphs(path) {{ print({writer}(G)) }}");
            assert_eq!(with_file(geng(from).as_bytes(), &code).unwrap(), geng(to), "{size:?}");
        }
    }
}

#[test]
fn a_picture_has_every_vertex_and_edge_and_no_labels_overlap() {
    for (graph, vertices, edges) in [
        ("graph(0, [])", 0, 0),
        ("graph(30, [[2, 29]])", 30, 1),
        ("cycle_graph(12)", 12, 12),
        ("complete_graph(15)", 15, 105),
        ("complete_bipartite_graph(1, 40)", 41, 40),
    ] {
        let svg = run(&format!("draw({graph})"));
        let labels = svg.lines().filter(|line| line.starts_with("<rect")).skip(1);
        let boxes: Vec<_> = labels
            .map(|line| ["x", "y", "width", "height"].map(|name| attribute(line, name)))
            .collect();
        assert_eq!((boxes.len(), svg.matches("<polyline").count()), (vertices, edges), "{graph}");
        let apart = |[x, y, width, height]: [i64; 4], [other_x, other_y, ..]: [i64; 4]| {
            x + width <= other_x || y + height <= other_y
        };
        for (index, &a) in boxes.iter().enumerate() {
            assert!(boxes[..index].iter().all(|&b| apart(a, b) || apart(b, a)), "{graph}");
        }
    }
}
