//! `lr sample`: random sentences, spelled so that `lr trace` reads them.

use std::io::Write;

use lr_automaton::{MAX_SENTENCE_TOKENS, Sampler};
use lr_codegen::lexer::Lexer;

use crate::Failure;
use crate::args::SampleArgs;
use crate::diagnostic::Diagnostic;
use crate::output::Output;
use crate::subject::Subject;
use crate::trace::{Names, Tracer};

/// Precedence, settled conflicts and the lexer can make the parser reject a sentence of the
/// grammar. So many ever shorter ones are drawn in search of one that it accepts.
const ATTEMPTS: usize = 30;

pub(crate) fn run(subject: &Subject, args: &SampleArgs, out: &mut Output) -> Result<(), Failure> {
    let start = subject.start(args.start.as_deref())?;
    if args.size > MAX_SENTENCE_TOKENS {
        return Err(Diagnostic::error(format!(
            "`--size` has a limit of {MAX_SENTENCE_TOKENS} tokens"
        ))
        .into());
    }
    let table = subject.table()?;
    let tracer = Tracer::new(&subject.file, &table);
    let names = Names::new(&subject.file);
    let speller = subject.file.lexer.as_ref().map(Lexer::speller);
    let mut random = fastrand::Rng::with_seed(args.seed);
    // A draw of a `usize` would depend on the machine's word size.
    let mut below = |bound: usize| random.u32(..bound as u32) as usize;
    let mut sampler = Sampler::new(&subject.file.grammar, args.seed);
    let (mut rejected, mut warning) = (0, None);
    for _ in 0..args.count {
        let mut size = args.size;
        for attempt in 1..=ATTEMPTS {
            let sentence = sampler
                .sentence(start.index(), size)
                .ok_or_else(no_sentence)?;
            let text = match &speller {
                Some(speller) => speller.spell(&sentence, &mut below),
                None => names.spell(&sentence),
            };
            // A parse that is too long to trace is not known to fail.
            let trace = tracer.trace(start, &text).ok();
            let is_rejected = trace
                .as_ref()
                .is_some_and(|trace| trace.rejection.is_some());
            warning = warning.or(trace.and_then(|trace| trace.warning));
            if !is_rejected || attempt == ATTEMPTS {
                rejected += usize::from(is_rejected);
                writeln!(out, "{text}")?;
                break;
            }
            size -= size / 5;
        }
    }
    if let Some(warning) = warning {
        subject.warn(warning);
    }
    if rejected > 0 {
        subject.warn(Diagnostic::warning(format!(
            "the parser rejects {rejected} of these sentences"
        )));
    }
    Ok(())
}

fn no_sentence() -> Diagnostic {
    Diagnostic::error(format!(
        "every sentence holds `error` or is longer than the limit of {MAX_SENTENCE_TOKENS} tokens"
    ))
}
