#![no_main]

glider_fuzz::fuzz!(EDITOR);
