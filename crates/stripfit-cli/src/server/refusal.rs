//! An error as an answer.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};

/// What is said of a panic.
pub(super) const FAILURE: &str = "stripfit has failed; please report this with the job";

pub(super) struct Refusal {
    status: StatusCode,
    message: String,
    problems: Vec<Value>,
}

impl Refusal {
    pub fn new(status: StatusCode, message: impl ToString) -> Self {
        let message = message.to_string();
        Self { status, problems: vec![json!({"row": null, "message": message})], message }
    }

    pub fn bad_input(message: impl ToString) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, message)
    }
}

impl From<stripfit_io::Error> for Refusal {
    fn from(error: stripfit_io::Error) -> Self {
        let problems =
            error.problems().iter().map(|problem| json!({"row": problem.row(), "message": problem.to_string()}));
        Self { problems: problems.collect(), ..Self::bad_input(error) }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.status, Json(json!({"error": self.message, "problems": self.problems}))).into_response()
    }
}
