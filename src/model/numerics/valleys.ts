/**
 * Raises each value to the lower of the peaks on its two sides. Probability reaches a rare state through
 * the states between it and the bulk, so those matter as much as it does.
 */
export function fillValleys(values: Float64Array, from = 0, end = values.length): void {
  let left = from;
  let right = end - 1;
  while (left < right) {
    if (values[left] <= values[right]) {
      if (values[left + 1] < values[left]) values[left + 1] = values[left];
      left++;
    } else {
      if (values[right - 1] < values[right]) values[right - 1] = values[right];
      right--;
    }
  }
}
