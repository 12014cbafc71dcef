//! Colours and characters.
//!
//! Text keeps the terminal's own colours, and the accents are mid-tones that can be read on black and
//! on white. Panes always draw in colour and Unicode: [`Theme::text`] and [`Theme::finish`] take away
//! what the terminal is not to get.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use super::numbers;
use crate::exact::rational::with_plain_imaginary_parts;
use crate::report::symbols;

const fn ink(index: u8) -> Style {
    Style::new().fg(Color::Indexed(index))
}

pub(in crate::explorer) const PLAIN: Style = Style::new();
pub(in crate::explorer) const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub(in crate::explorer) const MUTED: Style = ink(244);
pub(in crate::explorer) const ACCENT: Style = ink(32);
pub(in crate::explorer) const KEY: Style = ACCENT.add_modifier(Modifier::BOLD);
/// The selected vertex, and all that is its own. Nothing else is orange.
pub(in crate::explorer) const VERTEX: Style = ink(166);
/// The discrete moments.
pub(in crate::explorer) const MOMENT: Style = ink(134);
pub(in crate::explorer) const GOOD: Style = ink(29);
pub(in crate::explorer) const WARNING: Style = ink(136);
pub(in crate::explorer) const BAD: Style = ink(197);
pub(in crate::explorer) const SELECTED: Style = ACCENT.add_modifier(Modifier::REVERSED);
/// The selected point of Π, and the numbers that a step of the tour speaks of.
pub(in crate::explorer) const LIT: Style =
    ink(16).bg(Color::Indexed(220)).add_modifier(Modifier::BOLD).remove_modifier(Modifier::REVERSED);
pub(in crate::explorer) const STALE: Style =
    PLAIN.fg(Color::Reset).add_modifier(Modifier::DIM).remove_modifier(Modifier::BOLD);

/// What `!=` takes out of a region.
pub(in crate::explorer) const CUT_OUT: Style = ink(168);

/// The colour of a curve, an orbit or a case.
pub(in crate::explorer) fn series(number: usize) -> Style {
    ink([32, 168, 35, 99, 37, 64][number % 6])
}

#[derive(Clone, Copy)]
pub(in crate::explorer) struct Theme {
    pub ascii: bool,
    pub colour: bool,
    pub decimals: bool,
}

/// The signs that the screen is drawn with, and below each its stand-in.
const SIGNS: &str = "─━│┃┊╭╮╰╯┏┓┗┛┤┴┬├⎡⎢⎣⎤⎥⎦−×·●○•◆▲■◇✓✗–…█░‹›▸′λ◉┈▴▾≈";
const STAND_INS: &str = "-=||:++++++++++++[[[]]]-x.*o*#^%&+x-~#.<>>'u@-^v~";

/// Arrows are named, because `<` and `>` are keys of their own.
const SPELLINGS: [(&str, &str); 11] = [
    ("←→↓↑", "Arrows"),
    ("←→", "Left/Right"),
    ("↑↓", "Up/Down"),
    ("←", "Left"),
    ("→", "Right"),
    ("↑", "Up"),
    ("↓", "Down"),
    (" · ", ", "),
    ("…", ".."),
    ("∏", "prod"),
    ("Λ", "Lambda"),
];

fn stand_in(c: char) -> Option<char> {
    STAND_INS.chars().nth(SIGNS.chars().position(|sign| sign == c)?)
}

impl Theme {
    /// The same, for words and labels, in which a slash is no fraction.
    pub fn exact(self) -> Self {
        Self { decimals: false, ..self }
    }

    /// Text as it is to be measured and shown.
    pub fn text(self, text: &str) -> Cow<'_, str> {
        match self.numbers(text) {
            Cow::Borrowed(text) => self.spelled(text),
            Cow::Owned(text) => self.spelled(&text).into_owned().into(),
        }
    }

    /// Text with its numbers as the user wants them, still in Unicode.
    pub(super) fn numbers(self, text: &str) -> Cow<'_, str> {
        let text = with_plain_imaginary_parts(text);
        if self.decimals && text.contains('/') { numbers::rounded(&text, numbers::DECIMALS).into() } else { text }
    }

    /// In ASCII, t² becomes t^2 and μ₁ becomes mu_1.
    pub(super) fn spelled(self, text: &str) -> Cow<'_, str> {
        if !self.ascii || text.is_ascii() {
            return text.into();
        }
        let spelled =
            symbols::ascii(&SPELLINGS.iter().fold(text.to_owned(), |text, (sign, word)| text.replace(sign, word)));
        spelled.chars().map(|c| stand_in(c).unwrap_or(c)).collect()
    }

    /// The last pass over a frame. It also stops any control character that a pane let through.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if !self.colour {
                cell.modifier
                    .set(Modifier::REVERSED, cell.modifier.contains(Modifier::REVERSED) || cell.bg != Color::Reset);
                (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
            }
            if cell.symbol().contains(char::is_control) {
                cell.set_char('?');
            } else if self.ascii && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().chars().next().and_then(plain_cell).unwrap_or('?'));
            }
        }
    }
}

fn plain_cell(c: char) -> Option<char> {
    let Some(dots) = u32::from(c).checked_sub(0x2800).filter(|&dots| dots < 256) else { return stand_in(c) };
    // Braille keeps a little of its height: dots in the upper half, the lower half, or both.
    Some(match (dots & 0b0001_1011 != 0, dots & 0b1110_0100 != 0) {
        (true, true) => ':',
        (true, false) => '\'',
        (false, true) => '.',
        (false, false) => ' ',
    })
}
