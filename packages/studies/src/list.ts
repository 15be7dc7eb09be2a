// One line a study.
export {};
