use super::parse;

const POINTS: [[f64; 2]; 2] = [[1.5, -2.0], [300.0, 0.25]];

#[track_caller]
fn assert_read(texts: &[&str]) {
    for text in texts {
        let points = parse(text.as_bytes()).map(|table| table.points);
        assert_eq!(points, Ok(POINTS.to_vec()), "{text:?}");
    }
}

#[test]
fn every_usual_layout_gives_the_same_points() {
    assert_read(&[
        "1.5 -2\n300 0.25",
        "  1.5 \t -2  \n\n\n+3e2\t\t.25\n\n",
        "1.5,-2\r\n300, 0.25\r\n\u{1a}",
        "1.5,\t-2\r300,\t0.25\r",
        "1.5|−2\n300|0.25 # checked",
        "\u{feff}1.5;-2;\n;;\n300 ; 0.25;\n",
        "\u{feff}\"x\",\"y\"\n\"1.5\",\"-2\"\n\"300\",\"0.25\"\n",
        "#x y\n1.5 -2\n####\n# 7 8\n300 0.25\n",
        "```csv\nx,y\n1.5,-2\n300,0.25\n```",
        "x,y\n1.5,-2\nx,y\n300,0.25\n",
    ]);
}

#[test]
fn decimal_commas_are_read() {
    assert_read(&[
        "1,5;-2\n300;0,25",
        "x;y;z\n1,500;-2,000;1,000\n300,000;0,250;2,000",
        "1,5\t-2\n300\t0,25",
        "1,5 -2,0\n300 0,25",
        "\"1,5\",-2\n300,\"0,25\"",
    ]);
}

#[test]
fn titles_and_units_are_skipped() {
    assert_read(&[
        "Survey 2024\n1.5 -2\n300 0.25",
        "Survey 2024\n1.5,-2\n300,0.25",
        "Survey of 12 May 2024\n1.5 -2\n300 0.25",
        "2024 survey,,\nExported,2024-05-12,\n,,\nid,x,y\n1,1.5,-2\n2,300,0.25",
        "Survey points\n\nx1 (m)\tx2 (m)\n# checked\n1.5\t-2\n300\t0.25\n",
        "The x and y of each well\n1.5 -2\n300 0.25",
        "sep=;\ny (north); x (east)\nm;m\n-2;1.5\n0.25;300\n",
    ]);
}

#[test]
fn extra_columns_are_left_out() {
    assert_read(&[
        "id,x,y\n1,1.5,-2\n2,300,0.25",
        ",x,y\n0,1.5,-2\n1,300,0.25",
        "x y z\n1.5 -2 7\n300 0.25 8",
        "1.5 -2 7\n300 0.25 8",
        "A 1.5 -2\nB 300 0.25",
        "n,x_error,x,y_error,y\n1,9,1.5,9,-2\n2,9,300,9,0.25",
        "name,y,note,x,depth\n\"Well 1, old\",-2,,1.5,NA\nWell 2,0.25,dry,300,",
        "site name\tx (m)\ty (m)\tnote\nWell 1\t1.5\t-2\t\nWell 2\t300\t0.25\tdry",
    ]);
}

#[test]
fn a_heading_that_names_y_first_swaps_the_columns() {
    for heading in [
        "Y,X",
        "lat,lon",
        "Latitude,Longitude",
        "decimalLatitude,decimalLongitude",
        "POINT_Y,POINT_X",
        "ycoord,xcoord",
        "northing,easting",
        "N,E",
        "# y,x",
        "#y,x",
        "# columns: lat lng",
        "y [m] x [m]",
    ] {
        assert_read(&[
            &format!("{heading}\n-2,1.5\n0.25,300"),
            &format!("{heading}\n-2 1.5\n.25 300"),
        ]);
    }
}

#[test]
fn utf16_and_a_heading_in_a_legacy_code_page_are_read() {
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let units = "\u{feff}x\ty\r\n1.5\t-2\r\n300\t0.25\r\n".encode_utf16();
        assert_eq!(parse(&Vec::from_iter(units.flat_map(bytes))).unwrap().points, POINTS);
    }
    assert_eq!(parse(b"L\xe4nge;H\xf6he\n1.5;-2\n300;0.25").unwrap().points, POINTS);
}

#[test]
fn a_file_without_rows_has_no_points() {
    for text in ["", "\n\n", "x y\n", "# nothing yet\n"] {
        assert!(parse(text.as_bytes()).unwrap().points.is_empty(), "{text:?}");
    }
}

#[test]
fn the_choices_are_reported() {
    let notes = parse(b"Survey 2024\nid,lat,lon\n1,2,3").unwrap().notes;
    assert_eq!(notes, ["line 1: `Survey 2024` is a title", "x is `lon` and y is `lat`"]);
}

#[test]
fn a_damaged_or_ambiguous_file_is_refused_with_its_line_and_cause() {
    for (text, message) in [
        ("1 2\r\n\r\n3", "line 3: expected 2 values, but found 1"),
        ("7", "line 1: expected 2 values, x and y, but found 1"),
        ("1 2\n3,5", "line 2: the values are separated by a comma here"),
        ("1,2\n,3", "line 2: a value is missing"),
        ("NA,NA\n1,2\n3,4", "line 1: `NA` is not a number"),
        ("x,y\nNA,NA\n1,2\n3,4", "line 2: `NA` is not a number"),
        ("x,y\nlost,lost\n1,2\n3,4", "line 2: `lost` is not a number"),
        ("null 2\n1 2\n3 4", "line 1: `null` is not a number"),
        ("id,x,y\nA,,\nB,1,2\nC,3,4", "line 2: a value is missing"),
        ("x,y\n#DIV/0!,2\n3,4", "line 2: `#DIV/0!` is not a number"),
        ("#N/A,#N/A\n1,2", "line 1: `#N/A` is not a number"),
        ("id,x,y\nA,1,2\nTotal,1,2", "line 3: `Total,1,2` is a summary"),
        ("id,x,y\n\"A\nB\",1,2\nC,3,4\nD,5,6", "line 2: a quote is not closed"),
        ("1 2\nx y\n3 4", "line 2: `x` is not a number"),
        ("l.5 2\n3 4", "line 1: `l.5` is not a number"),
        ("1m 2m\n3 4", "line 1: `1m` is not a number"),
        ("nan nan\n3 4", "line 1: `nan` is not a finite"),
        ("1 1e999", "line 1: `1e999` is not a finite"),
        ("1\0 \x002\0", "line 1: this is not text"),
        ("\"1,234\",5", "line 1: the comma of `1,234` may mark decimals or thousands"),
        ("1,5;2\n1.234;5", "line 1: `1,5` has a comma, but `1.234` on line 2 has a point"),
        ("1.234,5;2", "line 1: `1.234,5` is not a number; write it without thousands"),
        ("x,y\n1,5,2,5", "line 1: `x,y` has 2 names, but line 2 has 4 values"),
        ("1,5,2,5", "line 1: any two of these numbers may be x and y"),
        ("1,7,8\n2,5,3\n3,0,4", "line 1: the first column may be x or an id"),
        ("a,b,c\n1.5,2,3", "line 1: `a,b,c` does not say where x and y are"),
        ("lat,other\n1,2", "line 1: `lat,other` does not say where x and y are"),
        ("x,y,lon,lat\n1,2,3,4", "line 1: both `x` and `lon` may be x"),
        ("X (north),Y (east)\n1,2", "line 1: `X (north)` may be x or y"),
        ("# latitude, then longitude, in degrees\n1 2", "line 1: `latitude, then longitude, in"),
    ] {
        let error = parse(text.as_bytes()).expect_err(text);
        assert!(error.starts_with(message), "{text:?} gave {error:?}");
    }
}
