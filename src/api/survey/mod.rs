//! Chosen facts about a polytope, and a row of them for each of many.

mod column;
mod condition;
mod inquiry;
mod queue;
mod range;
mod request;
mod row;
mod run;

pub use column::Column;
pub use condition::SurveyCondition;
pub use queue::{SurveyEntry, SurveyTally};
pub use range::ParameterRange;
pub(crate) use range::{EqualSteps, parse_run};
pub use request::PropertyRequest;
pub use row::SurveyRow;
pub use run::{Survey, SurveyInput};
