;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What a saved band keeps of the editor: buffers, keys, keyboard macros and abbrevs.

(defun kept-buffer-p (buffer)
  (and (not (send buffer :special-p)) (or (send buffer :pathname) (plusp (bp-index (last-bp buffer))))))

(defun buffer-steps ()
  "A buffer that is the same as its file is kept by the file's name."
  (loop with shown = (and *zmacs-frames* (send (first *zmacs-frames*) :interval))
        for buffer in (subset #'kept-buffer-p *zmacs-buffer-list*)
        for own-text-p = (or (send buffer :modified-p) (null (send buffer :truename)))
        collect `(:before-data ,(format nil "the buffer ~A" (send buffer :name))
                  (restore-buffer ',(buffer-description buffer) ',(and own-text-p (%save-text buffer))
                                  ,(send buffer :modified-p) ,(eq buffer shown)))))

(defun restore-buffer (description saved-text modified-p shown-p)
  "Makes a buffer that a band kept."
  (let ((buffer (if saved-text
                    (described-buffer description saved-text)
                  (let ((*find-file-not-found-is-an-error* t))
                    (file-buffer (fs:parse-pathname (getf description :file)))))))
    (%set-modified buffer modified-p)
    (restore-point buffer description)
    (send buffer :putprop (%version buffer) 'version-in-band)
    (when shown-p
      (setq *buffer-to-resume* buffer))))

(defun shorthand-steps ()
  (nconc (loop for abbrev in (reverse *abbrevs*)
               collect `(:before-data ,(format nil "the abbrev ~A" (abbrev-word abbrev))
                         ,(si:quoted-call 'define-abbrev (abbrev-word abbrev) (abbrev-mode abbrev)
                                          (abbrev-expansion abbrev))))
         (loop for (name . inputs) in (reverse *named-macros*)
               collect `(:before-data ,(format nil "the keyboard macro ~A" name)
                         ,(si:quoted-call 'name-macro name inputs)))))

(defun comtab-name-form (comtab)
  "A form that finds COMTAB, if the system or a mode made it."
  (or (si:system-variable-holding comtab "ZWEI")
      (dolist (home (list-all-packages))
        (do-local-symbols (symbol home)
          (when (eq (get symbol 'mode-comtab) comtab)
            (return-from comtab-name-form `(get ',symbol 'mode-comtab)))))))

(defun describe-set-comtab (comtab bindings &optional named-commands)
  (let ((name (and (comtab-p comtab) (comtab-name-form comtab))))
    (and name `(set-comtab ,name ',(copylist bindings) ',named-commands))))

(defun describe-bind-keys (comtab keys command)
  (describe-set-comtab comtab (list keys command)))

(defun editor-band-form (object)
  (cond ((comtab-p object)
         (or (comtab-name-form object)
             `(set-comtab (make-comtab :parent ',(comtab-parent object) :fold-case ,(comtab-fold-case object))
                          ',(loop for (key . command) in (maphash-return #'cons (comtab-bindings object))
                                  collect key collect command)
                          ',(comtab-named-commands object))))
        ((and (typep object 'zmacs-buffer) (memq object *zmacs-buffer-list*) (kept-buffer-p object))
         `(find-buffer-named ,(send object :name)))
        ((si:closure-made-by-p object 'install-macro)
         (let ((variables (si:captured-variables object)))
           `#'(lambda ()
                ,@(and (cdr (assq 'at-mouse-p variables)) '((move-point (clicked-bp))))
                (execute-macro ',(cdr (assq 'inputs variables)) *numeric-arg*))))))

(setq si:*band-savers* (list* 'shorthand-steps 'buffer-steps si:*band-savers*)
      si:*band-namers* (cons 'editor-band-form si:*band-namers*))

(defprop last-yank t si:not-in-bands)

(si:journal-calls 'set-comtab 'describe-set-comtab)
(si:journal-calls 'bind-keys 'describe-bind-keys)
