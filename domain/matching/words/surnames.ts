import { rowsIn, wordsIn } from './table.ts';

/** Each row is one family name in Mandarin, Cantonese, Hokkien, Korean or Vietnamese spelling. */
export const surnameSpellings = rowsIn(`
li lee lei; lee yi ri rhee rhie li; park pak bak bag; choi choe chwe; kim gim; roh no ro noh; lim im rim yim; ryu yu yoo ryoo lyu
oh o; woo u; ahn an; suh seo so; shin sin; shim sim; sohn son; cho jo; huh heo ho hur; young yong yeong ryong; hee hui hi; yang ryang
zhang chang cheung; wang wong; huang wong hwang; chen chan tan; liu lau; zhao chao chiu; zhou chou chow; wu ng goh; xu hsu tsui
lin lam lim; yang yeung; guo kuo kwok; xie hsieh tse; zheng cheng; cai tsai choi; liang leung; deng teng tang; jiang chiang
zhu chu; xiao hsiao siu; he ho; gao kao ko; luo lo law; zeng tseng tsang; ye yeh yip ip; feng fung; qiu chiu yau; cao tsao; song sung
xi hsi shi; qian chien; qin chin; hoang huynh; vu vo; muller mueller; schmidt schmid schmitt; meyer meier maier mayer
chowdhury chaudhry choudhury chaudhary chaudhari choudhary; shaikh sheikh shaykh sheik cheikh shaik shaykh
`);

export const frequentSurnames = wordsIn(`
smith johnson williams brown jones miller davis wilson taylor garcia rodriguez martinez hernandez lopez gonzalez perez sanchez
ramirez gomez torres diaz flores silva santos oliveira khan singh kumar shah patel devi nguyen tran ivanov
`);

export const surnames = wordsIn(`
adams alexander anderson bailey baker barnes bell bennett brooks burns butler campbell carter clark clarke cole coleman collins cook cooper
cox davies edwards ellis evans fisher ford foster fox gibson gray green griffin hall hamilton harris harrison hayes henderson hill holmes
hughes hunt hunter jackson jenkins kennedy king lewis marshall mason mcdonald mitchell moore morgan morris murphy murray myers obrien
owens palmer parker perry peterson phillips porter powell price reed reid reynolds richardson roberts robertson robinson rogers ross
sanders shaw simpson stevens stewart sullivan thompson turner walker wallace walsh ward warren watson webb wells white wood wright
acosta aguilar aguirre alvarado alvarez alonso arias avila barrera beltran benitez blanco bravo caballero cabrera calderon campos cardenas
cardona carrillo castaneda castillo castro cervantes chavez contreras cortes cortez cruz delgado dominguez duran escobar espinoza estrada
fernandez figueroa franco fuentes gallegos gil giraldo guerra guerrero gutierrez guzman herrera ibarra jimenez juarez lara leon lozano
luna maldonado marin marquez medina mejia mendez mendoza meza miranda molina montoya mora morales moreno munoz navarro nunez ochoa orozco
ortega ortiz osorio pacheco padilla paredes parra pena pineda quintero ramos restrepo reyes rios rivas rivera robles rojas romero rosales
rubio ruiz salazar salinas sandoval santana serrano solis sosa soto suarez trujillo valdez valencia vargas vasquez vazquez vega velasquez
velazquez vera villa zamora zapata bautista aquino almeida alves araujo barbosa cardoso carvalho costa dias fernandes ferreira gomes
goncalves lima lopes martins melo moreira nascimento pereira pinto ribeiro rocha rodrigues soares sousa souza teixeira vieira
bianchi colombo conti esposito ferrari gallo greco mancini marino ricci romano rossi russo bernard bertrand dubois dupont durand fournier
girard lambert lefebvre leroy moreau petit roux bauer becker braun fischer hartmann hoffmann klein koch kruger lange neumann richter
schafer schneider schroder schulz schulze schwarz wagner weber wolf zimmermann bakker jansen janssen smit visser vries andersen andersson
eriksson hansen jensen johansson karlsson larsen larsson nielsen nilsson olsen pedersen kowalski kowalczyk nowak wisniewski wojcik
kaminski novak horvat horvath kovac kovacs nagy szabo toth popescu popa jovanovic petrovic nikolic markovic djordjevic ilic
papadopoulos georgiou alekseev andreev egorov fedorov kozlov kuznetsov lebedev makarov mikhailov morozov nikolaev novikov orlov pavlov
petrov popov semenov sidorov smirnov sokolov stepanov vasiliev volkov zaitsev ivanova petrova smirnova kuznetsova popova bondarenko boyko
kovalenko kovalchuk kravchenko melnyk shevchenko tkachenko aliyev mammadov karimov akhmedov
arslan aydin celik demir dogan kaya kilic ozdemir ozturk sahin yildirim yildiz yilmaz ahmadi akbari hashemi heidari hosseini jafari
karimi kazemi mohammadi moradi mousavi rahimi rezaei sadeghi salehi awad darwish haddad hamdan harbi ghamdi jaber khalifa khatib khoury
masri najjar otaibi qahtani shami zahrani akhtar alam ansari aslam baig begum bibi butt haq islam khatun mirza miah qureshi siddiqui
agarwal banerjee das desai gupta iyer jain joshi kaur kumari lal mehta mishra nair pandey prasad rao reddy sharma verma yadav
hidayat kurniawan santoso saputra setiawan wijaya ito kato kobayashi nakamura saito sasaki sato suzuki takahashi tanaka watanabe
yamada yamamoto yoshida bui dang dinh duong ngo pham phan truong cohen friedman katz levi levy mizrahi peretz
abubakar adeyemi bello coulibaly diallo diop dlamini kamara keita mensah mwangi ndlovu nkosi okafor otieno sesay toure traore
aung kyaw maung myint naing oo soe than thein tun win zaw
`);

/** Syllables of Korean names, in the usual spellings. Those of Mandarin follow a pattern. */
export const koreanSyllables = wordsIn(`
bae baek beom bok bom bong bum byeong byong byung chae cheol cheon chil chol chon chong choon chul chung dae deok do dok duk eum eun
gap geon geum geun gi gil gon guk gun gwan gwang gwon gyeong gyu hae hak ham hee heon heung hwa hwan hye hyeok hyeon hyeong hyo hyok
hyon hyong hyuk hyun hyung il ik in jae jeom jeon jeong jik jon jong joo joon jung kap ki kil kon kook kuk kum kwan kwang kwon kye
kyo kyong kyu kyun kyung man mi min mok moon mun myeong myong myung nam ok on pae paek pil pok pom pong pyo pyon pyong rae rak rok
ryol ryon ryong ryul sam seok seon seong seop seul seung sik sok sol soo sook soon sop suk sung sup tae taek tok uk un ung won woon
woong wook ye yeol yeon yeong yol yon yoon yop yul yung
`);

export const MANDARIN_SYLLABLE =
  /^(?:[bpmfdtnlgkhrzcsyw]|[zcs]h)(?:a[io]?|ang?|ei?|eng?|ou|ong|[ou])$|^[bpmdtnljqxy](?:i|ie|iu|iao|ian|ing?)$|^[nljqx]i(?:a|ang|ong)$|^(?:[dtlgkhrzcsjqxy]|[zcs]h)u(?:[oien]|an)?$|^(?:[gkh]|[zcs]h)ua(?:i|ng)?$|^(?:[zcs]h?|r)i$/;
