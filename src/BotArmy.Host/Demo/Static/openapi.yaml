openapi: 3.0.3
info: { title: Albums, version: '1' }
security: [{ token: [] }]
paths:
  /me:
    get:
      operationId: getMe
      tags: [users]
      responses:
        '200':
          description: Who is logged in
          content:
            application/json:
              schema: { type: object, required: [user], properties: { user: { type: string } } }
        '401': { $ref: '#/components/responses/Refusal' }
  /albums:
    get:
      operationId: listAlbums
      tags: [albums]
      responses:
        '200':
          description: The user's newest albums
          content:
            application/json:
              schema:
                type: object
                required: [albums]
                properties: { albums: { type: array, items: { $ref: '#/components/schemas/Album' } } }
        '401': { $ref: '#/components/responses/Refusal' }
    post:
      operationId: addAlbum
      tags: [albums]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Album' } } }
      responses:
        '201': { $ref: '#/components/responses/Album' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /albums/{id}:
    parameters: [{ $ref: '#/components/parameters/id' }]
    get:
      operationId: getAlbum
      tags: [albums]
      responses:
        '200': { $ref: '#/components/responses/Album' }
        4XX: { $ref: '#/components/responses/Refusal' }
    delete:
      operationId: removeAlbum
      tags: [albums]
      responses:
        '204': { description: The album and its photos are gone }
        4XX: { $ref: '#/components/responses/Refusal' }
  /albums/{id}/photos:
    parameters: [{ $ref: '#/components/parameters/id' }]
    get:
      operationId: listPhotos
      tags: [photos]
      responses:
        '200':
          description: The album's newest photos
          content:
            application/json:
              schema:
                type: object
                required: [photos]
                properties: { photos: { type: array, items: { $ref: '#/components/schemas/Photo' } } }
        4XX: { $ref: '#/components/responses/Refusal' }
  /albums/{id}/print:
    parameters: [{ $ref: '#/components/parameters/id' }]
    post:
      operationId: printAlbum
      tags: [albums]
      responses:
        '201': { description: The album's one free print is ordered }
        4XX: { $ref: '#/components/responses/Refusal' }
  /photos:
    post:
      operationId: addPhoto
      tags: [photos]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Photo' } } }
      responses:
        '201': { $ref: '#/components/responses/Photo' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /photos/{id}:
    parameters: [{ $ref: '#/components/parameters/id' }]
    get:
      operationId: getPhoto
      tags: [photos]
      responses:
        '200': { $ref: '#/components/responses/Photo' }
        4XX: { $ref: '#/components/responses/Refusal' }
    delete:
      operationId: removePhoto
      tags: [photos]
      responses:
        '204': { description: The photo is gone }
        4XX: { $ref: '#/components/responses/Refusal' }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: The token that POST /login gives }
  parameters:
    id: { name: id, in: path, required: true, schema: { type: integer, format: int64 } }
  responses:
    Album:
      description: The album
      content: { application/json: { schema: { $ref: '#/components/schemas/Album' } } }
    Photo:
      description: The photo
      content: { application/json: { schema: { $ref: '#/components/schemas/Photo' } } }
    Refusal:
      description: Why the request was refused
      content:
        application/json:
          schema: { type: object, required: [error], properties: { error: { type: string } } }
  schemas:
    Album:
      type: object
      required: [id, name, owner]
      properties:
        id: { type: integer, format: int64, readOnly: true }
        name: { type: string, minLength: 1, maxLength: 200 }
        owner: { type: string, readOnly: true }
        open: { type: boolean }
    Photo:
      type: object
      required: [id, owner]
      properties:
        id: { type: integer, format: int64, readOnly: true }
        albumId: { type: integer, format: int64, nullable: true }
        owner: { type: string, readOnly: true }
        caption: { type: string, maxLength: 200 }
        size: { type: integer, minimum: 0 }
        fileName: { type: string, nullable: true, readOnly: true }
