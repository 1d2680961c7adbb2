# Three servers and a Redis that persists. This file has not been run: try it before you rely on it.
#
#   botarmy key cluster.key
#   kubectl create secret generic botarmy --from-file=cluster.key --from-literal=redis-password=<password>
#   kubectl apply -f kubernetes.yaml
#   kubectl port-forward service/botarmy 8124
#   $tree | Start-BotArmy -Count 1000 -Cluster https://127.0.0.1:8124 -ClusterKey cluster.key
apiVersion: apps/v1
kind: Deployment
metadata:
  name: botarmy
spec:
  replicas: 3
  selector:
    matchLabels: { app: botarmy }
  template:
    metadata:
      labels: { app: botarmy }
    spec:
      containers:
        - name: server
          image: botarmy
          imagePullPolicy: IfNotPresent
          args:
            - --key
            - /key/cluster.key
            - --bind
            - 0.0.0.0
            - --advertise
            - $(POD_IP)
            - --cluster-port
            - "11111"
            - --redis
            - botarmy-redis:6379,password=$(REDIS_PASSWORD)
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: botarmy, key: redis-password }
          ports:
            - containerPort: 8124
            - containerPort: 11111
          # No liveness probe: while Redis is down /health fails, and the servers still hold the measurements.
          readinessProbe:
            httpGet: { path: /health, port: 8124, scheme: HTTPS }
          resources:
            requests: { cpu: "2", memory: 2Gi }
          volumeMounts:
            - { name: key, mountPath: /key, readOnly: true }
      volumes:
        - name: key
          secret:
            secretName: botarmy
            items:
              - { key: cluster.key, path: cluster.key }
---
apiVersion: v1
kind: Service
metadata:
  name: botarmy
spec:
  selector: { app: botarmy }
  ports:
    - port: 8124
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: botarmy-redis
spec:
  serviceName: botarmy-redis
  selector:
    matchLabels: { app: botarmy-redis }
  template:
    metadata:
      labels: { app: botarmy-redis }
    spec:
      containers:
        - name: redis
          image: redis:7
          args: [--appendonly, "yes", --maxmemory-policy, noeviction, --requirepass, $(REDIS_PASSWORD)]
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: botarmy, key: redis-password }
          volumeMounts:
            - { name: data, mountPath: /data }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 2Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: botarmy-redis
spec:
  selector: { app: botarmy-redis }
  ports:
    - port: 6379
