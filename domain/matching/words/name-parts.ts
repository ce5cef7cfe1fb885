import { wordsIn } from './table.ts';

/** They say nothing about who is meant. */
export const titles = new Set(
  wordsIn(`
mr mrs ms miss mx mister madam madame mme mlle monsieur herr frau senor senora sr sra srta signor signora dr doctor doktor dott prof
professor eng engr ing engineer lic sir dame lord lady hon honorable honourable excellency rev reverend father president presidente
prasident minister senator ambassador governor judge gen general col colonel lt lieutenant maj major capt captain brig brigadier adm
admiral cmdr commander sgt sergeant marshal jr junior snr jnr senior ii iii iv esq phd shri smt tun dato datuk ltd llc inc gmbh
`),
);

/** They may be left out, but may also be a part of the name. */
export const honorifics = new Set(
  wordsIn(`
haji hajji hadji haj hajj alhaj alhaji elhadj sheikh shaikh shaykh sheik shaik cheikh mullah mulla molla maulavi mawlawi maulvi moulavi
maulana mawlana mufti imam qari ustad ustadz ayatollah hojatoleslam sayyid sayed seyed seyyed syed sayyed emir prince princess
sardar agha akhund sahib daw
`),
);

export const particles = new Set(
  wordsIn(`
al el ul ur ud es ar as ash ad ed az at bin ben ibn bn abn bnt wld bint binti binte bte ould wald walad de del della dela la las los da das dos di du des
van von vom der den ter ten zu af y e oglu ogly ogli kyzy kizi qizi gizi uulu
`),
);

/** In the name of an organisation. */
export const connectors = new Set(
  wordsIn(`
the of and for in on at to de del la las los el le les du des da do dos das di della y e et und fur der die van von voor en al ul wa wal
va ve fi fy lil po dlya na imeni im para
`),
);

export const AND = /^(and|und|et|y|e|i|en|och|og|ve|or|oder|ou)$/;
export const SHIP_PREFIX = /^(mv|mt|ms|my|sv|fv|ss|vessel|tanker)$/;
export const CHILD_OF = /^(bin|ben|bn|ibn|bint|binti|ould)$/;
/** It ties the words of one person's name together, and is nothing else. */
export const PART_OF_A_NAME = /^([aeu]l|bin|ibn|bint|binti|ould)$/;
export const ARTICLE = /^[aeu]l$/;
export const PATRONYMIC = /(?:[oe][vw][iy](?:t?s?ch|c)|[oeia][vw]na|ichna|[ao]vich)$/;
