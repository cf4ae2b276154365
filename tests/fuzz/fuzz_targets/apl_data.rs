#![no_main]

glider_fuzz::fuzz!(APL_DATA);
