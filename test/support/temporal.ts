/** Asks the HTTP API behind the Temporal Web UI, so that no native client is loaded into Jest. */
export async function askTemporal(connection: any, path: string): Promise<any> {
  const answer = await fetch(`${connection.temporalUiUrl}/api/v1/namespaces/default/${path}`);
  if (!answer.ok) throw new Error(`Temporal gave ${answer.status} for ${path}`);
  return answer.json();
}

/** A workflow's history as text, with its payloads decoded as far as they are readable. */
export async function historyText(connection: any, workflowId: string) {
  const { history } = await askTemporal(connection, `workflows/${encodeURIComponent(workflowId)}/history`);
  return JSON.stringify(history, (key, value) =>
    key === 'data' && typeof value === 'string' ? Buffer.from(value, 'base64').toString() : value,
  );
}
