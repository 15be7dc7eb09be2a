// One line a simulator.
export {};
