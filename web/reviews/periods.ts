export const periodLabels = {
  Overdue: 'Overdue',
  WithinMonth: 'Within a month',
  WithinQuarter: 'In 1 to 3 months',
  WithinYear: 'In 3 to 12 months',
  Later: 'Later',
};
