/** Nobody on it exists. */
export const demoList = `id,name,type,aliases,dateOfBirth,nationality,imo,category,remarks
DEMO-1,Ignatius Blackguard Exampleton,Individual,Iggy Exampleton,1961-04-01,,,Sanctions,A fictional smuggler.
DEMO-2,Morwenna Fictitia Nogoodnik,Individual,,1974,,,Sanctions,A fictional financier.
DEMO-3,Percival Placeholder-Grimsby,Individual,,1958-11,,,PEP,A fictional minister.
DEMO-4,Example Wreckers and Plunder Ltd,Company,Example Plunder Holdings,,,,Sanctions,A fictional company.
DEMO-5,Imaginary Marauder,Vessel,,,,0000000,Sanctions,A fictional ship.
`;
