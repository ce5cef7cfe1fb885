import '@xyflow/react/dist/style.css';
import './graph.css';
import { Graph, layout } from '@dagrejs/dagre';
import { useElementSize } from '@mantine/hooks';
import {
  BaseEdge,
  Controls,
  Handle,
  MarkerType,
  Position,
  ReactFlow,
  type Edge,
  type EdgeProps,
  type Node,
  type NodeProps,
} from '@xyflow/react';
import { Building2, EyeOff, Landmark, User } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Marks } from './marks.tsx';
import { shareOf, type Party, type Structure } from './structure.ts';

const WIDTH = 190;
const icons = { Company: Building2, Individual: User, Other: Landmark };

interface Point {
  x: number;
  y: number;
}
type PartyNode = Node<{ party: Party; isClient: boolean }>;
type RelationshipEdge = Edge<{ points: Point[]; at: Point }>;

function PartyBox({ data: { party, isClient } }: NodeProps<PartyNode>): ReactNode {
  const Icon = party.type ? icons[party.type] : EyeOff;
  const tone = ['bad', 'warn', 'busy'].find((each) => party.marks.some((mark) => mark.tone === each));
  return (
    <div
      className="party"
      data-tone={tone}
      data-client={isClient || undefined}
      data-hidden={party.hidden || undefined}
    >
      <Handle type="target" position={Position.Top} isConnectable={false} />
      <div className="party-name" title={party.name}>
        <Icon size={14} aria-hidden />
        <span>{party.name}</span>
      </div>
      <Marks party={party} centred />
      <Handle type="source" position={Position.Bottom} isConnectable={false} />
    </div>
  );
}

/** It follows the layout's own route, which goes round the boxes and leaves room for the label. */
function RelationshipLine({ data, label, markerEnd, style }: EdgeProps<RelationshipEdge>): ReactNode {
  const path = data?.points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x} ${y}`).join('') ?? '';
  return <BaseEdge {...{ path, label, markerEnd, style }} labelX={data?.at.x} labelY={data?.at.y} />;
}

const nodeTypes = { party: PartyBox };
const edgeTypes = { relationship: RelationshipLine };

function laidOut({ clientId, parties, relationships }: Structure): {
  nodes: PartyNode[];
  edges: RelationshipEdge[];
  height: number;
} {
  const graph = new Graph();
  graph.setGraph({ nodesep: 20, ranksep: 52 });
  // Sorted by id, so that an edit does not shuffle the boxes.
  const sorted = relationships.toSorted((a, b) => a.id.localeCompare(b.id));
  const ids = new Set([clientId, ...sorted.map(({ sourceId }) => sourceId)]);
  const shown = [...ids].flatMap((id) => parties.get(id) ?? []);
  const heightOf = ({ marks }: Party): number => 46 + 23 * marks.length;
  for (const party of shown) graph.setNode(party.entityId, { width: WIDTH, height: heightOf(party) });
  const drawn = sorted.filter(({ sourceId, targetId }) => parties.has(sourceId) && parties.has(targetId));
  const lines = [...Map.groupBy(drawn, ({ sourceId, targetId }) => `${sourceId} ${targetId}`)].map(
    ([id, same]) => {
      const [source = '', target = ''] = id.split(' ');
      const label = same.map((relationship) => shareOf(relationship) || relationship.type).join(' · ');
      graph.setEdge(source, target, { width: label.length * 6.5, height: 16, labelpos: 'c' });
      return {
        id,
        source,
        target,
        label,
        holds: same.some((relationship) => shareOf(relationship) && !relationship.isIndirect),
      };
    },
  );
  layout(graph as Parameters<typeof layout>[0]);
  return {
    height: (graph.graph() as { height: number }).height,
    nodes: shown.map((party) => {
      const { x, y } = graph.node(party.entityId) as Point;
      const height = heightOf(party);
      return {
        id: party.entityId,
        type: 'party',
        width: WIDTH,
        height,
        position: { x: x - WIDTH / 2, y: y - height / 2 },
        data: { party, isClient: party.entityId === clientId },
      };
    }),
    edges: lines.map(({ holds, ...line }) => {
      const { points, x, y } = graph.edge(line.source, line.target) as Point & { points: Point[] };
      return {
        ...line,
        type: 'relationship',
        ariaLabel: line.label,
        data: { points, at: { x, y } },
        markerEnd: { type: MarkerType.ArrowClosed, color: '#8793a5' },
        style: { stroke: '#8793a5', strokeDasharray: holds ? undefined : '4 4' },
      };
    }),
  };
}

export default function OwnershipGraph({
  structure,
  onOpen,
}: {
  structure: Structure;
  onOpen: (party: Party) => void;
}): ReactNode {
  const { nodes, edges, height } = useMemo(() => laidOut(structure), [structure]);
  const { ref, width } = useElementSize<HTMLDivElement>();
  return (
    <div
      ref={ref}
      className="ownership-graph"
      role="group"
      aria-label="Ownership graph. The table below has the same information."
      style={{ height: Math.min(560, Math.max(220, height + 60)) }}
    >
      {width > 0 && (
        <ReactFlow
          // The graph is fitted to the view again whenever its shape or its container's size changes.
          key={`${Math.round(width)} ${nodes.length} ${edges.length} ${height}`}
          {...{ nodes, edges, nodeTypes, edgeTypes }}
          fitView
          fitViewOptions={{ maxZoom: 1, padding: '16px' }}
          minZoom={0.1}
          nodesDraggable={false}
          nodesConnectable={false}
          nodesFocusable={false}
          edgesFocusable={false}
          elementsSelectable={false}
          zoomOnScroll={false}
          preventScrolling={false}
          onNodeClick={(_, { data }) => onOpen(data.party)}
        >
          <Controls showInteractive={false} />
        </ReactFlow>
      )}
    </div>
  );
}
