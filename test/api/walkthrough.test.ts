import { createEntity, journeyOf, properties, valuesOf } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { withList } from '../support/screening.ts';

// The calls of Fenergo's published walkthrough, and the members that its answers show.

const words = (text: string) => text.trim().split(/\s+/);

function expectMembers(value: unknown, members: string) {
  expect(
    words(members).filter((path) => path.split('.').reduce((at: any, key) => at?.[key], value) === undefined),
  ).toEqual([]);
}

const layers = 'accessLayers.geographic accessLayers.businessRelated';
const stats = 'stats.completed stats.total stats.progress';
const step = 'id name description status order started completed conditions isConditional isHidden';
const requirement = `
  rootVersionId versionNumber id tenant category description template entityType name isSensitiveData
  isMaterialData isCoreDefinition jurisdiction references targetEntity classification type conditions
  RequirementSetId order defaultValue isReadOnly isIndexable isMandatoryIndexable conditionalValues
  dataField.propertyName dataField.propertyType dataField.propertyTypeId dataField.linkChildFieldPropertyName
  ${words('id setId propertyId propertyName friendlyName validationType isDataGroup dataGroupId')
    .map((name) => `validationRule.${name}`)
    .join(' ')}
  ${words(`isMandatory specialCharacters noNumbers onlyInteger noNegative onlyDecimal regex characterLimit numberLimit
           noFutureDates noPastDates dateLimit multiSelectLimit collectionMinimumCount collectionMaximumCount`)
    .map((name) => `validationRule.validationData.${name}`)
    .join(' ')}`;

const acme = {
  legalEntityName: 'Acme Finance Group',
  country: 'Ireland',
  dateOfIncorporation: '2021-12-31',
  category: 'Corporation',
  companyType: 'Bank',
};
const categories = ['Basic Details', 'Booking Details'];
const byDatakey = (requirements: any[], datakey: string) =>
  requirements.find((each) => each.dataField.propertyName === datakey);

test('a company goes from its first draft to a verified record at version 1', async () => {
  const api = await withList(await newTenant());
  const answered = async (status: number, method: string, path: string, data?: object) => {
    const answer = await api.call(method, path, data);
    expect([answer.status, answer.body.messages]).toEqual([status, null]);
    return answer.data;
  };

  const entityId = await createEntity(api, acme);
  const [schema] = await answered(
    200,
    'POST',
    '/journeylogicengine/api/v2/engine/evaluate-journey-schema?journeyTypeFilter=Client Onboarding',
    { properties: properties(acme) },
  );
  const { journeyInstanceId: journeyId } = await answered(
    202,
    'POST',
    '/journeycommand/api/journey-instance',
    {
      entityId,
      journeySchemaId: schema.journeySchemaId,
      journeySchemaVersionNumber: schema.journeySchemaVersion,
    },
  );
  const { id: draftId } = await answered(202, 'POST', `/entitydatacommand/api/v2/entity/${entityId}/draft`, {
    journeyId,
  });

  // 1. The draft.
  const draft = await answered(200, 'GET', `/entitydataquery/api/entity/${entityId}/draft/${draftId}`);
  expectMembers(
    draft,
    `created risk.riskCategory risk.riskLevel role.name riskVersion.riskModel riskVersion.riskConfigurationModel riskVersion.thresholdModel ${layers}`,
  );
  expect(draft).toMatchObject({
    id: draftId,
    sourceEntityId: entityId,
    sourceEntityVersion: 0,
    journeyId,
    type: 'Company',
    status: 'InProgress',
    version: 0,
  });
  expect(draft.properties.country).toEqual({ value: 'Ireland', type: 'Single', discriminator: 'Single' });
  expect(draft.accessLayers).toEqual({ geographic: ['Global'], businessRelated: ['Enterprise'] });
  const [global] = draft.jurisdictions;
  expect(global).toEqual({ jurisdiction: 'Global', versionId: expect.any(String) });
  expect(await answered(200, 'GET', `/entitydataquery/api/entity/${entityId}/draft`)).toEqual([draft]);

  // 2. The journey.
  const journey = await answered(200, 'GET', `/journeyquery/api/journey-instance/${journeyId}`);
  const [stage] = journey.stages;
  const [task] = stage.processes[0].tasks;
  expectMembers(
    journey,
    `milestones preEvaluationEnabled version metadata.sourceEventId journeySchemaId journeySchemaVersionNumber
     applicationId applicationStatus applicationType started cancelled lastUpdatedBy cancelledBy completed identifier
     name hasRequiredAccessLayers jurisdictions cancellationReason cancelationComment ${layers} ${stats}`,
  );
  expectMembers(
    stage,
    `${step} ${stats} schemaStageId processesCompletionOrder inParallelWithStages stageChannel`,
  );
  expectMembers(stage.processes[0], `${step} schemaProcessId tasksCompletionOrder isCompleted isSkipped`);
  expectMembers(
    task,
    `${step} policyCategory businessSubCategory documentPersistence relatedPartyCategory schemaTaskId assignedTo
     reassignComment reopenComment reopened cancelled completedBy teamId completeAfter isBranchedTask isCompleted
     isSkipped isInEvaluation`,
  );
  expect(journey).toMatchObject({
    id: journeyId,
    entityId,
    entityDraftId: draftId,
    type: 'Client Onboarding',
    status: 'In Progress',
  });
  expect(task).toMatchObject({
    name: 'Basic Details',
    status: 'In Progress',
    taskType: 'PolicyTask',
    discriminator: 'PolicyTask',
    policyTarget: 'Client',
    policyRequirementType: 'Data',
    businessCategory: categories,
  });

  // 3. What the task asks for.
  const sets = await answered(200, 'POST', '/policylogicengine/api/v3/engine/evaluate-requirement-sets', {
    properties: properties({
      ...acme,
      legalEntityName: 'Acme Finance Limited',
      dateOfIncorporation: '2022-07-01',
      companyType: 'Private Company',
    }),
  });
  expect(sets).toEqual([
    { requirementSetId: expect.any(String), name: 'Ireland Standard KYC Policy', jurisdiction: 'Ireland' },
  ]);
  const jurisdictions = [global, { jurisdiction: 'Ireland', versionId: sets[0].requirementSetId }];

  const inScope = await answered(200, 'POST', '/policyquery/api/v2/requirements-in-scope', {
    category: categories,
    entityType: 'Company',
    jurisdictions,
    targetEntity: 'Client',
    type: 'Data',
  });
  for (const each of inScope) {
    expectMembers(
      each,
      `${requirement} dataField.propertyTypeVersion dataProtectionJurisdiction discriminator version isLocked`,
    );
  }
  expect(byDatakey(inScope, 'legalEntityName')).toMatchObject({
    dataField: { propertyType: 'text' },
    RequirementSetId: global.versionId,
  });
  expect(byDatakey(inScope, 'country').dataField.propertyType).toBe('select');
  expect(byDatakey(inScope, 'countyInIreland')).toBeUndefined();

  const evaluated = await answered(200, 'POST', '/policylogicengine/api/v3/engine/evaluate-requirements', {
    requirementTypes: ['Data'],
    jurisdictions,
    targetEntity: 'Client',
    categories,
    properties: properties({ ...acme, entityType: 'Company' }),
  });
  const county = byDatakey(evaluated, 'countyInIreland');
  expectMembers(
    county,
    `${requirement} versionId isMandatory documentDescription documentDataKey documentAccessLayers ownershipDataKey
     partyTypes uboThreshold relatedPartyEntityTypes directAssociationsOnly idvOn idvName idvTooltip
     ownershipValidationRule hasEvaluatedConditionalValue evaluatedConditionalValue
     conditions.0.id conditions.0.name conditions.0.description conditions.0.logicalOperation`,
  );
  expect(county.conditions[0].operands).toEqual([
    {
      fieldName: 'country',
      value: ['Ireland'],
      valueType: 'select',
      isCondition: false,
      dataSource: null,
      operation: 'equal',
      logicalOperation: null,
      operands: [],
    },
  ]);

  // 4. The lookup.
  const lookupId = county.dataField.propertyTypeId;
  const lookup = await answered(200, 'GET', `/lookupquery/api/lookup/${lookupId}`);
  expectMembers(
    lookup,
    `columns id effectiveFrom effectiveUntil publicationDate created isSystemLookup signees.0.subject signees.0.successor
     signees.0.hasProcessedRequest signees.0.action.comment signees.0.action.decision signees.0.action.created`,
  );
  expect(lookup).toMatchObject({
    lookupId,
    lookupName: 'Ireland County',
    versionNumber: 1,
    status: 'Published',
    isActive: true,
  });
  expect(lookup.values).toEqual(expect.arrayContaining(['Wicklow', 'Galway', 'Cork', 'Kildare', 'Dublin']));

  // 5. Saving.
  const saved = await answered(202, 'PUT', `/entitydatacommand/api/v2/entity/${entityId}/draft/${draftId}`, {
    entityType: 'Company',
    properties: properties({ ...acme, countyInIreland: 'Galway' }),
    jurisdictions: [global],
    category: categories,
    version: 0,
    targetEntity: 'Client',
  });
  expect(saved.version).toBe(1);

  // 6. Completing, which can be done once.
  const complete = `/journeycommand/api/journey-instance/${journeyId}/task/complete?taskId=${task.id}`;
  await answered(202, 'PUT', complete);
  const again = await api.call('PUT', complete);
  expect([again.status, again.data[0].errorMessage]).toEqual([
    400,
    expect.stringContaining('not in progress'),
  ]);

  const record = () => api.get(`/entitydataquery/api/entity/${entityId}`);
  expect(valuesOf(await record())).toEqual(acme);
  await journeyOf(api, journeyId).finish();
  expect((await record()).version).toBe(1);
  expect(valuesOf(await record())).toMatchObject({ ...acme, countyInIreland: 'Galway' });
});
