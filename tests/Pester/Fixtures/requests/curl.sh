curl 'HOST/api/orders?q=a%20b&ids\[\]=1' \
  -H 'accept: application/json' \
  -H 'accept-language: de' \
  -H 'authorization: Bearer open-sesame' \
  -b 'theme=dark; session=abc123def456' \
  -H 'referer: HOST/shop' \
  --data-raw $'{"note":"it\'s \u00e9 {{Id}} $(rm x)\\n"}' \
  -H 'content-type: application/json' \
  --compressed ;
curl -sXPUT "HOST/a" -d a=1 --data-urlencode 'b=x & y' -u ann:open-sesame -A shop-test
# A comment
curl -G HOST/find -d q=1 --data-urlencode "n=é"
curl HOST/photos -F caption=Beach -F 'photo=@photo.bin;filename=a.bin' --form-string 'at=@home'
curl HOST/file --data-binary @order.json -H 'Content-Type: text/plain' -H 'X-Empty;'
curl HOST/json --json '{"a": 1}'
curl -I HOST/head
