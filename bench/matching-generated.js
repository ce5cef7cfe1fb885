// Made-up people with common names, and a large list in the image of a real one.

/** For each country: the pattern of a name (G given, F family), men's names, women's names, family names. */
const COUNTRIES = `
US GGF|James John Robert Michael William David Richard Joseph Thomas Charles|Mary Patricia Jennifer Linda Elizabeth Susan Jessica Karen|Smith Johnson Williams Brown Jones Miller Davis Wilson Anderson Taylor Moore Jackson
GB GF|Oliver George Harry Jack Paul Andrew Mark Stephen Ian Peter|Olivia Amelia Emily Sarah Claire Emma Margaret Helen|Smith Jones Taylor Brown Williams Wilson Davies Evans Thomas Roberts Walker Wright
MX GGFF|José Juan Luis Carlos Jesús Miguel Francisco Antonio Alejandro Jorge|María Guadalupe Juana Margarita Verónica Leticia Rosa Ana|Hernández García Martínez López González Pérez Rodríguez Sánchez Ramírez Cruz Flores Gómez
CO GFF|Luis Carlos Juan José Jorge Andrés Diego Jhon Óscar Jairo|María Luz Ana Sandra Diana Martha Claudia Paula|Rodríguez Gómez González Martínez García López Hernández Sánchez Ramírez Díaz Moreno Rojas
ES GF|Antonio Manuel José Francisco David Juan Javier Daniel Carlos Rafael|María Carmen Ana Laura Isabel Josefa Cristina Marta|García Rodríguez González Fernández López Martínez Sánchez Pérez Gómez Martín Jiménez Ruiz
BR GFF|José João Antônio Francisco Carlos Paulo Pedro Lucas Luiz Marcos|Maria Ana Francisca Antônia Adriana Juliana Márcia Fernanda|Silva Santos Oliveira Souza Rodrigues Ferreira Alves Pereira Lima Gomes Costa Ribeiro
DE GF|Peter Michael Thomas Andreas Wolfgang Klaus Jürgen Stefan Uwe Christian|Ursula Monika Petra Sabine Renate Helga Karin Brigitte|Müller Schmidt Schneider Fischer Weber Meyer Wagner Becker Schulz Hoffmann Koch Richter
FR GF|Jean Michel Pierre Philippe Alain Nicolas Patrick Christophe Bernard Laurent|Marie Nathalie Isabelle Sylvie Catherine Françoise Martine Christine|Martin Bernard Thomas Petit Robert Richard Durand Dubois Moreau Laurent Simon Lefebvre
IT GF|Giuseppe Giovanni Antonio Mario Luigi Francesco Angelo Vincenzo Pietro Salvatore|Maria Anna Giuseppina Rosa Angela Giovanna Teresa Lucia|Rossi Russo Ferrari Esposito Bianchi Romano Colombo Ricci Marino Greco Bruno Gallo
PL GF|Piotr Krzysztof Andrzej Tomasz Paweł Jan Michał Marcin Jakub Adam|Anna Maria Katarzyna Małgorzata Agnieszka Barbara Ewa Krystyna|Nowak Wójcik Kowalczyk Woźniak Mazur Krawczyk Kaczmarek Zając Król Wieczorek Wróbel Dudek
RU GF|Aleksandr Sergey Vladimir Andrey Aleksey Dmitry Nikolay Ivan Mikhail Yevgeny|Elena Tatyana Natalya Olga Irina Svetlana Anna Marina|Ivanov Smirnov Kuznetsov Popov Vasilyev Petrov Sokolov Mikhaylov Novikov Fedorov Morozov Volkov
UA GF|Oleksandr Serhiy Volodymyr Andriy Mykola Ivan Vasyl Viktor Yuriy Dmytro|Olena Tetyana Nataliya Olha Iryna Svitlana Hanna Oksana|Melnyk Shevchenko Kovalenko Bondarenko Boyko Tkachenko Kravchenko Kovalchuk Koval Oliynyk Shevchuk Polishchuk
TR GF|Mehmet Mustafa Ahmet Ali Hüseyin Hasan İbrahim İsmail Osman Yusuf|Fatma Ayşe Emine Hatice Zeynep Elif Meryem Şerife|Yılmaz Kaya Demir Çelik Şahin Yıldız Yıldırım Öztürk Aydın Özdemir Arslan Doğan
EG GGF|Mohamed Ahmed Mahmoud Mostafa Khaled Omar Youssef Amr Tarek Hany|Fatma Aya Mona Heba Eman Sara Nour Mariam|Hassan Ibrahim Ali Mansour Salem Soliman Saad Ismail Osman Ramadan Farouk Gaber
SA GGF|Mohammed Abdullah Fahad Khalid Abdulaziz Saad Sultan Faisal Ahmed Nasser|Noura Sara Fatimah Reem Maha Hessa Amal Aisha|Al-Otaibi Al-Qahtani Al-Harbi Al-Ghamdi Al-Zahrani Al-Shehri Al-Dosari Al-Mutairi Al-Anazi Al-Shammari
IR GF|Mohammad Ali Hossein Mehdi Reza Hassan Amir Saeed Majid Hamid|Fatemeh Zahra Maryam Masoumeh Zeinab Somayeh Leila Narges|Mohammadi Hosseini Ahmadi Karimi Moradi Rezaei Mousavi Jafari Heidari Rahimi Sadeghi Ebrahimi
PK GF|Muhammad Ali Imran Usman Bilal Asif Tariq Shahid Naveed Faisal|Ayesha Fatima Sana Saima Nadia Rabia Hina Amna|Khan Ahmed Hussain Iqbal Shah Malik Butt Akhtar Raza Qureshi Javed Aslam
IN GF|Rahul Amit Rajesh Sanjay Suresh Ramesh Vijay Anil Sunil Deepak|Priya Sunita Anita Pooja Neha Rekha Kavita Lakshmi|Kumar Singh Sharma Patel Gupta Yadav Das Reddy Shah Verma Rao Nair
CN FG|Wei Qiang Lei Jun Yong Jie Tao Ming Jianguo Haoran|Fang Na Min Jing Li Yan Xiuying Guiying|Wang Li Zhang Liu Chen Yang Huang Zhao Wu Zhou Xu Sun
KR FG|Min-jun Seo-jun Ji-hoon Sung-ho Young-soo Dong-hyun Hyun-woo Jung-ho Sang-chul Joon-young|Seo-yeon Ji-woo Min-ji Eun-jung Mi-kyung Young-sook Soo-jin Hye-jin|Kim Lee Park Choi Jung Kang Cho Yoon Jang Lim Han Oh
JP GF|Hiroshi Takashi Kenji Makoto Akira Satoshi Daiki Shota Kazuo Minoru|Yoko Keiko Yuko Naomi Sachiko Tomoko Misaki Megumi|Sato Suzuki Takahashi Tanaka Watanabe Ito Yamamoto Nakamura Kobayashi Kato Yoshida Yamada
VN FGG|Van Minh Duc Hung Tuan Thanh Quang Huy Long Nam|Thi Lan Hoa Huong Linh Mai Ngoc Thu|Nguyen Tran Le Pham Hoang Huynh Phan Vu Vo Dang Bui Do
ID GF|Muhammad Agus Budi Ahmad Eko Andi Dedi Bambang Rizki Hendra|Siti Sri Dewi Nur Putri Ayu Rina Fitri|Setiawan Hidayat Santoso Saputra Wijaya Kurniawan Nugroho Siregar Gunawan Rahman Susanto Pratama
NG GF|Emmanuel Musa Ibrahim Samuel Chinedu Sunday Abubakar Emeka Joseph Sani|Blessing Aisha Grace Mary Ngozi Esther Hauwa Joy|Abdullahi Mohammed Okafor Adeyemi Bello Eze Usman Okeke Yusuf Balogun Adamu Nwosu
PH GF|John Mark Jose Michael Romeo Antonio Joel Rolando Danilo Jayson|Maria Mary Jennifer Maricel Jocelyn Michelle Rosalie Erlinda|Santos Reyes Cruz Bautista Garcia Mendoza Ramos Flores Gonzales Villanueva Aquino Castillo`
  .trim()
  .split('\n')
  .map((row) => row.split('|').map((cell) => cell.split(' ')));

const pick = (items, random) => items[random(items.length)];
const twoDigits = (number) => String(number).padStart(2, '0');
const birthday = (random) => `${1945 + random(60)}-${twoDigits(1 + random(12))}-${twoDigits(1 + random(28))}`;

/** A name and a date of birth, with no nationality or gender to help. */
export function commonPerson(random) {
  const [[country, pattern], men, women, families] = pick(COUNTRIES, random);
  const female = random(2) === 0;
  const parts = [];
  for (const part of pattern) {
    // An Arab woman's second name is her father's.
    const givens = female && !(parts.length > 0 && ['EG', 'SA'].includes(country)) ? women : men;
    const unused = (part === 'G' ? givens : families).filter((name) => !parts.includes(name));
    parts.push(pick(unused, random) + (part === 'F' && female && country === 'RU' ? 'a' : ''));
  }
  return { type: 'Individual', fullName: parts.join(' '), dateOfBirth: birthday(random) };
}

const WORD = /[a-z]{3,}/gi;
const FREQUENT = 4;

/**
 * The entries, then copies of them with other words. A frequent word becomes another, drawn as often as the
 * list has it, so that "Muhammad" and "Trading" grow with the list. A rare word becomes a new one, spliced
 * from two, so that the vocabulary grows too.
 */
export function enlarged(entries, times, random) {
  const wordsOf = (entry) => entry.names.flatMap(({ name }) => name.toLowerCase().match(WORD) ?? []);
  const pools = new Map();
  for (const type of new Set(entries.map((entry) => entry.type))) {
    const words = entries
      .filter((entry) => entry.type === type)
      .flatMap((entry) => [...new Set(wordsOf(entry))]);
    const counts = new Map();
    for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
    const isFrequent = (word) => counts.get(word) >= FREQUENT;
    pools.set(type, {
      isFrequent,
      frequent: words.filter(isFrequent),
      rare: words.filter((word) => !isFrequent(word)),
    });
  }
  const copy = (entry, round) => {
    const { isFrequent, frequent, rare } = pools.get(entry.type);
    const another = (word) => {
      if (isFrequent(word)) return pick(frequent, random);
      const [start, end] = [pick(rare, random), pick(rare, random)];
      return start.slice(0, Math.ceil(start.length / 2)) + end.slice(Math.ceil(end.length / 2));
    };
    const swaps = new Map(wordsOf(entry).map((word) => [word, another(word)]));
    const day = birthday(random);
    return {
      ...structuredClone(entry),
      id: `${entry.id}-${round}`,
      names: entry.names.map(({ name, kind }) => ({
        kind,
        name: name.replace(WORD, (word) => swaps.get(word.toLowerCase())),
      })),
      births: entry.births && [{ from: day, to: day }],
      ids: entry.ids?.map(({ type, value }) => ({ type, value: value.replace(/\d/g, () => random(10)) })),
    };
  };
  return Array.from({ length: times }, (_, round) =>
    round === 0 ? entries : entries.map((entry) => copy(entry, round)),
  ).flat();
}
