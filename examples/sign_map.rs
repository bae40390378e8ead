//! On which side of the line through (12, 12) and (24, 24) is a point near (0.5, 0.5)?
//!
//! `cargo run --release --example sign_map -- [PICTURE.png]` colours each point by the answer, with
//! plain floats on the left and the same formula under `#[robust_predicate]` on the right. The
//! picture is from Lysenko, "Robust arithmetic in JavaScript".

#[path = "support/output.rs"]
mod output;

use std::path::PathBuf;
use std::process::ExitCode;

use truesign::{Sign, robust_predicate};

fn in_floats(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

#[robust_predicate]
fn exactly(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

/// The side of each panel, and the gap between them, in pixels.
const SIDE: usize = 512;
const GAP: usize = 16;

/// The side of each panel in the plane: 2⁻⁴².
const SPAN: f64 = 1.0 / (1u64 << 42) as f64;

/// Right of the line, on it, left of it, and the gap.
const PALETTE: [[u8; 3]; 4] = [[214, 82, 64], [120, 230, 110], [44, 98, 184], [255; 3]];
const BLANK: u8 = 3;

/// The answer of `side` at each pixel, row by row from the top.
fn panel(side: impl Fn([f64; 2], [f64; 2], [f64; 2]) -> Sign) -> Vec<Sign> {
    let coordinate = |pixel: usize| 0.5 + SPAN * pixel as f64 / SIDE as f64;
    let pixels = (0..SIDE).rev().flat_map(|y| (0..SIDE).map(move |x| [x, y]));
    pixels.map(|pixel| side([12.0, 12.0], [24.0, 24.0], pixel.map(coordinate))).collect()
}

fn side_by_side(left: &[Sign], right: &[Sign]) -> Result<Vec<u8>, png::EncodingError> {
    let colour = |&sign: &Sign| (i8::from(sign) + 1) as u8;
    let mut pixels = Vec::new();
    for (left, right) in left.chunks(SIDE).zip(right.chunks(SIDE)) {
        pixels.extend(left.iter().map(colour));
        pixels.extend([BLANK; GAP]);
        pixels.extend(right.iter().map(colour));
    }

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, (2 * SIDE + GAP) as u32, SIDE as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(PALETTE.as_flattened());
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}

fn draw([picture]: [Option<PathBuf>; 1]) -> Result<(), String> {
    let floats = panel(|a, b, c| Sign::of(in_floats(a, b, c)));
    let exact = panel(exactly);

    // The line is y = x, so a pixel's true side can be read off its position.
    let truth = panel(|_, _, [x, y]| y.total_cmp(&x).into());
    println!("blue is left of the line, red is right of it, and green is on it");
    for (name, signs) in [("plain floats (left)", &floats), ("truesign (right)", &exact)] {
        let wrong = signs.iter().zip(&truth).filter(|(a, b)| a != b).count();
        println!("{name}: {wrong} of {} pixels wrong", truth.len());
    }

    let file = side_by_side(&floats, &exact).map_err(|error| error.to_string())?;
    output::save(picture, "sign_map.png", &file)
}

fn main() -> ExitCode {
    output::run_with_paths("sign_map [PICTURE.png]", draw)
}
