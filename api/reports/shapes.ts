import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { sqlDialects, type Report } from '../../domain/reports/report.ts';
import {
  Amount,
  described,
  Dictionary,
  Id,
  Instant,
  Integer,
  List,
  named,
  Note,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { Sql } from './queries.ts';

export const ReportShown = named(
  'Report',
  Shape(
    {
      reportId: Id,
      status: OneOf(jobStatuses),
      runDate: Instant,
      sqlQuery: Sql,
      sqlDialect: OneOf(sqlDialects),
      parameters: Dictionary(Text()),
      queryErrorMessages: List(Text(limits.value)),
    },
    {
      queryId: Id,
      description: Note,
      runBy: Id,
      accessLayers: described(AccessLayers, 'Null is every layer.'),
      endDate: Instant,
      rowCount: Integer(),
      size: Amount,
    },
  ),
);

export function presentReport(report: Report): Presentable<Static<typeof ReportShown>> {
  const { id, createdAt, endedAt, layers, error, file } = report;
  return {
    ...report,
    reportId: id,
    runDate: createdAt,
    endDate: endedAt,
    accessLayers: layers,
    queryErrorMessages: error ? [error] : [],
    rowCount: file?.rows,
    size: file?.size,
  };
}
