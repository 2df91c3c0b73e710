//! Layouts of points, and rows that must not pass for titles or comments.

use super::with_file;

fn read(variables: &str, text: &str) -> Result<String, String> {
    let code = format!("ring S = QQ[{variables}]\nsort(coordinates(read_points(S, path)))");
    with_file(text.as_bytes(), &code)
}

#[test]
fn tables_fences_and_titles() {
    for text in [
        "```\n1,2\n3,4\n```\n",
        "# Points\n\nHere are 2 points:\n\n```csv\ny,x\n2,1\n4,3\n```\nThey lie on a line.\n",
        "| y | x |\n|--:|:-:|\n| 2 | 1 |\n| 4 | 3 |\n",
        "| name | x | y |\n| --- | --- | --- |\n| A | 1 | 2 |\n| B | 3 | 4 |\n",
        "# y,x\n2,1\n4,3\n",
        "Table 1\nn = 2\n1, \"2\"\n# a note\n#5,6\n3, '4'\n",
        "x,y,note\n1,2\n3,4,\"say \"\"a, b\"\"\"\n",
        "x,y\n-,-\n1,2\n3,4\n",
        "a;b\n---;---\n1;2\n3;4\n",
        "Points\n~~~~~~\nx,y\n~~~\n1,2\n3,4\n",
        "Orbit of (1, 2) under G\nn,2\nx,y\n1,2\n3,4\n",
        "#points,2\nn: 2\n1,2\n3,4\n",
        "x,y,weight\n1,2,5\n3,4\n",
        "x,y,note\n1,2,\"a, b\" or c\n3,4\n",
        "(1, 2),\n(3, 4)\n",
        "x  y\n-- --\n1  2\n3  4\n",
    ] {
        assert_eq!(read("x, y", text).as_deref(), Ok("[[1, 2], [3, 4]]\n"), "{text}");
    }
}

#[test]
fn a_damaged_row_is_refused() {
    for (variables, text, line) in [
        ("x, y", "1,2\n#N/A,3\n4,5", 2),
        ("x, y", "#DIV/0! 3\n4 5", 1),
        ("x, y", "1;2\n####;3", 2),
        ("x", "1\n#VALUE!\n4", 2),
        ("x", "NaN\n4", 1),
        ("x", "a,1\n4", 1),
        ("x, y", "a,1,2\n3,4", 1),
        ("x, y", "first 1 2\n3,4", 1),
        ("x, y", "NA,NA\n3,4", 1),
        ("x, y", "x,y\n?,?\n3,4", 2),
        ("x, y", "name,x,y\nA,1,2\nname,x,y\nB,3,4", 2),
        ("x, y", "x y weight\n1 2 3\n4 6", 3),
        ("x, y", "1,2\n\"3\"4,5", 2),
        ("x, y", "```\n1,2\n```\n3,4", 4),
        ("x, y", "```\n1,2\n```\n```\n3,4\n```", 4),
        ("x, y, z", "1, \"2,5\"", 1),
        ("x, y, z", "1,'2,5'", 1),
        ("x, y, z", "1 \"2 5\"", 1),
    ] {
        let error = read(variables, text).expect_err(text);
        assert!(error.contains(&format!("line {line}:")), "{text}: {error}");
    }
}
