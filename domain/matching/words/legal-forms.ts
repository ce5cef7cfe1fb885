import { rowsIn, wordsIn } from './table.ts';

/** Each row is one legal form, or forms that translate each other. Spaces and stops are left out. */
export const legalForms = rowsIn(`
ltd limited lmtd ltda limitada limitee ltee; inc incorporated; corp corporation corporacion korporatsiya
co company cia compania companhia compagnie cie kompaniya kompania sherkat sharikat sharika shrkh shrkt gongsi sirketi sti
llc limitedliabilitycompany limitedliability companywithlimitedliability ooo obshchestvosogranichennoyotvetstvennostyu tov tovarystvozobmezhenoyuvidpovidalnistyu too osoo wll withlimitedliability dhmm
jsc jointstockcompany jointstock ao aktsionernoeobshchestvo aktsionernoyeobshchestvo aktsionernetovarystvo
ojsc openjointstockcompany openjointstock oao otkrytoeaktsionernoeobshchestvo otkrytoyeaktsionernoyeobshchestvo vat
cjsc closedjointstockcompany closedjointstock zao zakrytoeaktsionernoeobshchestvo zakrytoyeaktsionernoyeobshchestvo
pjsc publicjointstockcompany publicjointstock privatejointstockcompany pao publichnoeaktsionernoeobshchestvo publichnoyeaktsionernoyeobshchestvo pat prat prjsc pjs psc
fsue federalstateunitaryenterprise fgup federalnoegosudarstvennoeunitarnoepredpriyatie
sue stateunitaryenterprise gup gosudarstvennoeunitarnoepredpriyatie unitaryenterprise
ano autonomousnoncommercialorganization avtonomnayanekommercheskayaorganizatsiya
plc publiclimitedcompany publiccompanylimited pcl; llp limitedliabilitypartnership; lp limitedpartnership; pllc; lllp; ulc
pvt pte pty privatelimited proprietarylimited pvtltd pteltd ptyltd; bhd berhad; sdn sendirian; pt perseroanterbatas; tbk persero
ag aktiengesellschaft; gmbh mbh gesmbh gesellschaftmitbeschrankterhaftung gesellschaftmitbeschraenkterhaftung
kg kommanditgesellschaft kgaa; ohg offenehandelsgesellschaft; ug; ev eingetragenerverein; se societaseuropaea
sa sociedadanonima societeanonyme sociedadeanonima spolkaakcyjna societatepeactiuni; sas societeparactionssimplifiee sociedadporaccionessimplificada
sarl societearesponsabilitelimitee; eurl; sprl; snc; sca scs senc sencs sencomandita; sal societeanonymelibanaise; saoc saog sae
srl sderl sociedadderesponsabilidadlimitada societaaresponsabilitalimitata societateacuraspunderelimitata societatecuraspunderelimitata
cv decv decapitalvariable sadecv sabdecv sapidecv sderldecv; sab sapi; sac sociedadanonimacerrada; saa; sau; sc sociedadcivil; sprderl
sl slu sociedadlimitada; ca companiaanonima; eu empresaunipersonal; eirl eireli; lda; spa societaperazioni
bv beslotenvennootschap bvba; nv naamlozevennootschap; vof; ab aktiebolag; as asa aksjeselskap aktieselskab anonimsirketi akciovaspolecnost
aps; oy oyj osakeyhtio; ou osauhing; ehf hf; uab uzdarojiakcinebendrove; sia sabiedribaarierobezotuatbildibu
spzoo spolkazograniczonaodpowiedzialnoscia; sro spolsro spolecnostsrucenimomezenym; kft korlatoltfelelossegutarsasag; zrt nyrt rt
doo drustvosogranicenomodgovornoscu; dd; ad ead; ood eood; shpk; ae anonymietaireia; epe ike; ltdsti limitedsirketi
fze freezoneestablishment; fzc fzco freezonecompany; fzllc fz; dmcc; jlt; est establishment; bsc; ksc kscc; qsc; spc
kk kabushikikaisha kabushikigaisha zhushihuishe; gk godokaisha; youxiangongsi youxianzerengongsi gufenyouxiangongsi coltd companylimited
jusighoesa jusikhoesa chusikhoesa; tnhh; ibc; sicav; na nationalassociation
`);

/** Short forms that stand before a name as often as after it. Other short forms count only at its end. */
export const leadingForms = new Set(
  wordsIn('ao too tov pat vat prat ano sue gup pt cv uab sia ab as sc oy ou kk est cia srl sarl'),
);

/** Short forms that are nothing else, wherever they stand. */
export const plainForms = new Set(
  wordsIn(
    'ltd ltda inc corp co llc ooo jsc ojsc cjsc pjsc oao zao pao fsue fgup plc llp gmbh fze fzco pvt pte pty',
  ),
);

/** Words of the Russian forms, which come in too many spellings to list. */
export const RUSSIAN_FORM_WORD =
  /^(?:ob[sch]+estvo|ogranit?s?ch?enn?o|ot[vw]etst[vw]enn?ost|a[kc][tscz]+ionern|otkr[yi]to|[zs]akr[yi]to|publich?no)/;
