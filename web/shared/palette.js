// Okabe and Ito's colours, which colour-blind readers can tell apart. Shape, position or a label
// always says the same as the colour.

export const ink = "#1c2733";
export const grey = "#8793a0";
export const pale = "#b4bdc7";
export const blue = "#0072b2";
export const sky = "#56b4e9";
export const vermilion = "#d55e00";
export const categories = [blue, "#e69f00", "#009e73", "#cc79a7", sky, vermilion, ink];
