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

/**
 * Legal forms as registers spell them out. Each line is a form of the table above, then its wordings. Long ones
 * are recognised by their consonants, so one wording serves for its other transliterations.
 */
export const spelledOutForms = `
llc: товариство з обмеженою відповідальністю; общество с ограниченной ответственностью; таварыства з абмежаванай адказнасцю
llc: товарищество с ограниченной ответственностью; жауапкершілігі шектеулі серіктестігі; жоопкерчилиги чектелген коом; тзов
llc: mas'uliyati cheklangan jamiyati; mchj; məhdud məsuliyyətli cəmiyyəti; mmc; хязгаарлагдмал хариуцлагатай компани; ххк
llc: შეზღუდული პასუხისმგებლობის საზოგადოება; შპს; սահմանափակ պատասխանատվությամբ ընկերություն; սպը
llc: شركة ذات مسؤولية محدودة; ذات مسؤولية محدودة; ذات المسؤولية المحدودة; با مسئولیت محدود; محدودة المسؤولية; ش.ذ.م.م
llc: общество с дополнительной ответственностью; товариство з додатковою відповідальністю; тдв; 유한회사; 유한책임회사
jsc: акціонерне товариство; акционерное общество; акционерлік қоғамы; aksiyadorlik jamiyati; səhmdar cəmiyyəti; სააქციო საზოგადოება
jsc: شركة مساهمة; شركة مساهمة مقفلة; مساهمة مغفلة; سهامی خاص; sahami khas; công ty cổ phần; akciju sabiedrība; akcinė bendrovė
ojsc: відкрите акціонерне товариство; открытое акционерное общество; адкрытае акцыянернае таварыства; açıq səhmdar cəmiyyəti
cjsc: закрите акціонерне товариство; закрытое акционерное общество; закрытае акцыянернае таварыства; qapalı səhmdar cəmiyyəti
pjsc: публічне акціонерне товариство; приватне акціонерне товариство; публичное акционерное общество; سهامی عام; شركة مساهمة عامة
sue: державне підприємство; государственное унитарное предприятие; республиканское унитарное предприятие
fsue: федеральное государственное унитарное предприятие
ltd: בע"מ; בערבון מוגבל; المحدودة; บริษัท; จำกัด; limitet; teoranta; cyfyngedig
tnhh: công ty trách nhiệm hữu hạn; trách nhiệm hữu hạn; công ty tnhh
ood: дружество с ограничена отговорност; еднолично дружество с ограничена отговорност
ad: акционерно дружество; еднолично акционерно дружество; акционарско друштво; akcionarsko društvo
doo: друштво с ограниченом одговорношћу; društvo sa ograničenom odgovornošću; družba z omejeno odgovornostjo; друштво со ограничена одговорност
dd: dioničko društvo; delniška družba
sro: spoločnosť s ručením obmedzeným
zrt: zártkörűen működő részvénytársaság; nyilvánosan működő részvénytársaság; részvénytársaság
epe: εταιρεία περιορισμένης ευθύνης; ιδιωτική κεφαλαιουχική εταιρεία
ae: ανώνυμη εταιρεία; ανώνυμος εταιρεία
shpk: shoqëri me përgjegjësi të kufizuar
bv: besloten vennootschap met beperkte aansprakelijkheid
sprl: société privée à responsabilité limitée
sl: sociedad limitada unipersonal
lda: sociedade por quotas; sociedade limitada
cv: sociedad anónima de capital variable; sociedad de responsabilidad limitada de capital variable
aps: anpartsselskab
as: aktsiaselts; allmennaksjeselskap
ehf: einkahlutafélag
`
  .trim()
  .split('\n')
  .flatMap((line) => {
    const [form = '', wordings = ''] = line.split(': ');
    return wordings.split('; ').map((wording) => ({ form, wording }));
  });

/** Short forms that stand before a name as often as after it. Other short forms count only at its end. */
export const leadingForms = new Set(
  wordsIn(
    'ao too tov tzov tdv shps pat vat prat ano sue gup pt cv uab sia ab as sc oy ou kk est cia srl sarl',
  ),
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
