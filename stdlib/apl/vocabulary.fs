require array/lists.fs

vocabulary apl-translator  ( -- )  \ The vocabulary of the translator's own words.
