//! The assembler proper: it turns the kernel's text into the first image, without running any of it.

mod generate;
mod lexer;
mod numbers;
mod parser;
mod syntax;

use glider_image::Image;

use crate::error::Error;
use generate::Generator;
use syntax::{Fault, Item};

const ROOT: &str = "kernel.fs";
/// How deep `require` may nest.
const MAX_INCLUDE_DEPTH: usize = 16;

/// Gives the text of a file of the library.
pub(crate) type Library<'a> = dyn Fn(&str) -> Option<&'a str> + 'a;

/// Assemble `kernel/kernel.fs` and all that it requires.
pub fn assemble(library: &Library) -> Result<Image, Error> {
    let text = library(&format!("kernel/{ROOT}")).unwrap_or_default();
    let mut generator = Generator::new();
    include(&mut generator, library, ROOT, text, 0)?;
    Ok(generator.finish())
}

fn include<'a>(
    generator: &mut Generator<'a>,
    library: &Library<'a>,
    file: &str,
    text: &'a str,
    depth: usize,
) -> Result<(), Error> {
    let report =
        |fault: Fault| Error::Source(fault.render(&format!("<stdlib>/kernel/{file}"), text));
    let tokens = lexer::tokens(text).map_err(report)?;
    for item in parser::items(&tokens).map_err(report)? {
        match item {
            Item::Require(name) if depth == MAX_INCLUDE_DEPTH => {
                return Err(report(name.fault("files are nested too deeply")));
            }
            Item::Require(name) => {
                let text = library(&format!("kernel/{}", name.text));
                let text = text.ok_or_else(|| report(name.fault("no such file")))?;
                include(generator, library, name.text, text, depth + 1)?;
            }
            item => generator.item(&item).map_err(report)?,
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message(text: &str) -> String {
        assemble(&|_| Some(text)).unwrap_err().to_string()
    }

    #[test]
    fn an_error_shows_its_place_and_marks_the_word() {
        assert_eq!(
            message("\\ é\n: é  ( -- )  nosuch ;"),
            "<stdlib>/kernel/kernel.fs:2:14: error: undefined word: nosuch\n  \
             : é  ( -- )  nosuch ;\n               ^^^^^^"
        );
    }

    #[test]
    fn malformed_sources_are_refused() {
        let nested = format!(": a {}", "begin ".repeat(100_000));
        for (text, cause) in [
            (": a if ;", "1:8: error: expected then"),
            (": a 1", "1:5: error: the file ends too early"),
            (": a s\" open", "1:5: error: this is never closed"),
            ("code a frob end-code", "1:8: error: no such instruction"),
            (": a b\x7fc ;", "undefined word: b?c"),
            ("require kernel.fs", "nested too deeply"),
            (&nested, "nested too deeply"),
        ] {
            assert!(message(text).contains(cause), "{}", message(text));
        }
    }
}
