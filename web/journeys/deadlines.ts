export const deadlineLabels = {
  Overdue: 'Overdue',
  WithinDay: 'Due in a day',
  WithinWeek: 'In 1 to 7 days',
  Later: 'Later or never',
  Paused: 'Paused',
};
