#pragma once

#include <string_view>

// The names of countries that the extract lacks, or has only with some versions of Node.js.

namespace redoubt::io {

/// Lines of a code, a space and names.
constexpr std::string_view other_country_names = R"(AE UAE|Emirates
BA Bosnia|Bosnia-Herzegovina
BF Upper Volta
BJ Dahomey
BS Bahamas
BY Byelorussia|Belorussia
CD Zaire|DRC|DR Congo|Congo DR|Congo (DRC)|Dem. Rep. Congo
CG Republic of the Congo
CI Ivory Coast
CN PRC|PR China|Mainland China
CV Cape Verde|Cabo Verde
CZ Czech Republic|Czech|Česká republika|Tschechische Republik|Tschechei|République tchèque|República Checa
DE West Germany|BRD|GER|Bundesrepublik Deutschland
FM Micronesia
FO Faroes|Faeroe Islands
GB UK|Great Britain|Britain|Großbritannien|Grande-Bretagne|Gran Bretaña|Gran Bretagna|Groot-Brittannië
GR Hellas|Hellenic Republic|EL
HK Hong Kong|Hong Kong SAR|Hong Kong, China
IE Eire|ROI|Irish Republic
IR Persia
KG Kyrgyz Republic|Kirghizia
KH Kampuchea
KN St Kitts
KP DPRK
KR Korea|Korea, South|S. Korea|Republic of Korea
LA Lao PDR
LK Ceylon
MD Moldavia
MK Macedonia|FYROM|FYR Macedonia|Former Yugoslav Republic of Macedonia|Mazedonien|Macédoine
MM Burma|Myanmar|Myanmar (Burma)
MO Macau|Macao|Macau SAR|Macao SAR
NL Holland
PS Palestine|West Bank and Gaza
RO Rumania|Roumania
SA KSA|Saudi
SK Slovak Republic
SZ Swaziland|Swasiland|Eswatini
TH Siam
TL East Timor
TR Turkey|Türkiye
TT Trinidad
TW Republic of China|Chinese Taipei|Taiwan ROC
US America|EEUU
VA Vatican
VC St Vincent
ZA RSA
ZW Rhodesia)";

/// Lines of the names of one nation, starting with its name as a region of GB.
constexpr std::string_view uk_nation_names =
    R"(England|Angleterre|Inglaterra|Inghilterra|Engeland|ENG|GB-ENG
Scotland|Schottland|Écosse|Escocia|Scozia|Schotland|SCO|SCT|GB-SCT
Wales|Cymru|Pays de Galles|Gales|Galles|WAL|WLS|GB-WLS
Northern Ireland|N. Ireland|Nordirland|Irlande du Nord|Irlanda del Norte|Noord-Ierland|NIR|GB-NIR)";

}  // namespace redoubt::io
