"""Several questions at once: `assignment.toml`, the students' files, and what is handed out and back."""
