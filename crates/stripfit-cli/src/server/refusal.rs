//! An error as an answer.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};
use stripfit_io::{Plan, Problem, ProblemKind};

use super::wording::parts;

/// What is said of a panic.
pub(super) const FAILURE: &str = "stripfit has failed; please report this with the job";

pub(super) struct Refusal {
    status: StatusCode,
    message: String,
    problems: Vec<Value>,
    /// How far the lists were understood.
    plans: Vec<Plan>,
}

impl Refusal {
    pub fn new(status: StatusCode, message: impl ToString) -> Self {
        let kind = match status {
            StatusCode::PAYLOAD_TOO_LARGE | StatusCode::TOO_MANY_REQUESTS => ProblemKind::TooLarge,
            StatusCode::INTERNAL_SERVER_ERROR => ProblemKind::Internal,
            _ => ProblemKind::BadValue,
        };
        Self::of(status, kind, None, message.to_string())
    }

    /// `setting` is the name in the query that is at fault.
    pub fn bad_input(kind: ProblemKind, setting: Option<&str>, message: impl ToString) -> Self {
        Self::of(StatusCode::UNPROCESSABLE_ENTITY, kind, setting, message.to_string())
    }

    pub fn malformed(error: impl ToString) -> Self {
        Self::bad_input(ProblemKind::Malformed, None, error)
    }

    fn of(status: StatusCode, kind: ProblemKind, setting: Option<&str>, message: String) -> Self {
        let problem = json!({
            "kind": kind.name(), "row": null, "among": null, "line": null, "setting": setting, "value": null,
            "message": message, "parts": [message], "reason": [message],
        });
        Self { status, problems: vec![problem], message, plans: Vec::new() }
    }

    /// The refusal as an event, for a search that has begun to answer already.
    pub fn into_event(self) -> Value {
        json!({"event": "failed", "error": self.message, "problems": self.problems})
    }
}

fn describe(problem: &Problem) -> Value {
    json!({
        "kind": problem.kind().name(),
        "row": problem.row(),
        "among": problem.among(),
        "line": problem.line(),
        "setting": problem.setting().map(|setting| setting.name()),
        "value": problem.value(),
        "message": problem.to_string(),
        "parts": parts(&problem.message()),
        "reason": parts(problem.reason()),
    })
}

impl From<stripfit_io::Error> for Refusal {
    fn from(error: stripfit_io::Error) -> Self {
        let problems = error.problems().iter().map(describe).collect();
        Self {
            status: StatusCode::UNPROCESSABLE_ENTITY,
            message: error.to_string(),
            problems,
            plans: error.plans().into(),
        }
    }
}

impl From<std::io::Error> for Refusal {
    fn from(error: std::io::Error) -> Self {
        match error.downcast::<stripfit_io::Error>() {
            Ok(error) => error.into(),
            Err(other) => Self::bad_input(ProblemKind::Unwritable, None, other),
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut answer = json!({"error": self.message, "problems": self.problems});
        if !self.plans.is_empty() {
            answer["plans"] = json!(self.plans);
        }
        (self.status, Json(answer)).into_response()
    }
}
