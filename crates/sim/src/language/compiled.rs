//! A program as an [`Algorithm`].

use super::arrows::port_variables;
use super::describe::describe;
use super::executable::{Executable, Forms};
use super::memory::Word;
use crate::model::algorithm::{Algorithm, Start};
use crate::model::description::Description;
use crate::model::ports::Port;
use crate::model::system::action::{Action, Wait};
use crate::model::system::view::View;
use amoebot_language::program::Program;
use std::sync::Arc;

/// A program that is ready to run. Its clones share their code.
#[derive(Clone)]
pub(crate) struct Compiled {
    executable: Arc<Executable>,
}

impl Compiled {
    pub fn new(program: Program, forms: Forms) -> Compiled {
        Compiled { executable: Arc::new(Executable::new(program, forms)) }
    }

    /// Reads the port variable of this name, if there is one.
    pub fn port_variable(&self, name: &str) -> Option<impl Fn(Word) -> Option<Port> + use<>> {
        let variable = port_variables(&self.executable).into_iter().find(|variable| variable.name == name)?;
        Some(move |word| variable.read(word))
    }
}

impl Algorithm for Compiled {
    type Memory = Word;

    fn describe(&self) -> Description<Word> {
        describe(&self.executable)
    }

    fn start(&self, start: &Start) -> Word {
        self.executable.start(start)
    }

    #[inline(always)]
    fn decide(&self, view: &View<Word>) -> Result<Action<Word>, Wait> {
        self.executable.decide(view)
    }
}
