# Command lines, and the rows that they give. $1 is the command.
set -eu
lrdisp=$1

# usage: gives ROWS INPUT FLAGS...
gives() {
  rows=$1 input=$2 && shift 2
  got=$(printf "$input" | "$lrdisp" "$@" -q | tr '\t\n' ' |')
  [ "$got" = "$rows" ] || { echo "lrdisp $*: $got" >&2 && exit 1; }
}

table='id,chr,pos,maf\na,1,100,0.05\nb,1,400,0.4\nc,2,150,0.45\n'
gives 'id,chr,pos,maf|a,1,100,0.05|b,1,400,0.4|' "$table" solve -k 2 --at pos
gives 'id,chr,pos,maf|a,1,100,0.05|' "$table" thin --spacing 1kb --at 3 --group CHR --weight maf --invert
gives 'id,chr,pos,maf|c,2,150,0.45|' "$table" thin --spacing 0 --most 1 --at pos --weight maf --placement strongest
gives 'id,chr,pos,maf|b,1,400,0.4|c,2,150,0.45|' "$table" decide -k 2 --spacing 50% --at pos --require id=c
gives '50|' 'id,pos,maf\n1,100,0.5,\n2,150,0.1,\n' cost --at pos
gives '1d|' '25-Mar-26\n26-Mar-26\n' cost
gives '8870|' '20251231\n20260101\n' cost
gives '430min|' '0:00\n7:10\n' cost
gives '1h|' '2026-01-15 08:00+01:00\n2026-07-15 08:00+02:00\n' cost --period 24h
gives 'inf|' 'g,x\nRidge,1\nridge,2\n' cost --group g
gives '800|' '1 a 100 A C\n1 b 900 A C\n' cost --format bim
gives '50|' 'Chr 1\t100\t200\nChr 1\t150\t900\n' cost --format bed
gives '50|' '#seq from to\n1 100 200\n1 150 900\n' cost --format bed --at from
header='#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n'
gives '1|' "$header"'1\t5\ta\tA\tC\t.\t.\tDP=3\n1\t9\tb\tA\tC\t.\t.\tDP=4\n' cost --at info/dp
printf 'chr1\t100\t200\ta\nchr1\t150\t900\tb\n' >a.narrowPeak
gives '' '' cost --at 3 --group 1 a.narrowPeak -o cost.xls
[ "$(cat cost.xls)" = 700 ]
