export interface CalendarDay {
  year: number;
  month: number;
  day: number;
}

export function daysInMonth(year: number, month: number): number {
  const isLeap = (year % 4 === 0 && year % 100 !== 0) || year % 400 === 0;
  return month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** The Julian day number of a day in the proleptic Gregorian calendar. */
export function dayNumber({ year, month, day }: CalendarDay): number {
  const marchYear = year + 4800 - (month < 3 ? 1 : 0);
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  return day + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + 365 * marchYear + leapDays - 32045;
}

export function toJulianCalendar(gregorian: CalendarDay): CalendarDay {
  const days = dayNumber(gregorian) + 32082;
  const marchYear = Math.floor((4 * days + 3) / 1461);
  const dayOfYear = days - Math.floor((1461 * marchYear) / 4);
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: marchYear - 4800 + (marchMonth >= 10 ? 1 : 0),
    month: ((marchMonth + 2) % 12) + 1,
    day: dayOfYear - Math.floor((153 * marchMonth + 2) / 5) + 1,
  };
}
