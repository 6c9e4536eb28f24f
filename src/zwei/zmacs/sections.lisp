;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Sections: the top-level forms of Lisp, or the headed parts of a text formatter's input.
;;; They are found from the text whenever they are wanted.

(defstruct (section :list :conc-name)
  name                                          ;As it is spelt; NIL if the form defines nothing.
  operator
  start
  end)

(defun sectionized-p (buffer)
  (and (or (mode-on-p 'lisp-mode buffer) (cdr (assq '*section-headings* (local-variables buffer))))
       (not (send buffer :get 'no-sections))))

(defun buffer-sections (buffer &optional changed-since)
  "The sections of BUFFER. CHANGED-SINCE may be :READ, :SAVED, :COMPILED or :PATCHED."
  (and (sectionized-p buffer)
       (with-interval (buffer) (%sections buffer changed-since))))

(defun sections-named (buffer name)
  (and (sectionized-p buffer)
       (with-interval (buffer) (%sections-named buffer name))))

(defun record-sections (buffer records &optional (start (first-bp buffer)) (end (last-bp buffer)))
  "Notes that the sections of BUFFER are now as they were read, saved and so on."
  (when (sectionized-p buffer)
    (with-interval (buffer)
      (%record-sections start end records))))

(defun section-label (section)
  (or (section-name section)
      (format nil "~A-~A-~D"
              (first (split-string (send (bp-interval (section-start section)) :name) '(#/. #\space)))
              (section-operator section)
              (1+ (bp-line-number (section-start section))))))

(defun show-definition-at (bp)
  (jump-to-bp bp)
  (unless (bp-visible-p *window* (or (forward-sexp bp) bp))
    (place-in-window *window* bp 2))
  dis-text)

(defun show-section (section)
  "Goes to SECTION, which edits may have moved since it was found."
  (let* ((start (section-start section))
         (named (and (section-name section) (sections-named (bp-interval start) (section-name section)))))
    (show-definition-at
      (if named
          (section-start (first (sort named #'< :key #'(lambda (each)
                                                        (abs (- (bp-index (section-start each)) (bp-index start)))))))
        (beg-line start)))))

(defun offer-sections (title sections edit-p)
  (offer-possibilities title (mapcar #'(lambda (section) (list (section-label section) 'show-section section)) sections)
                       edit-p))

(defcom com-list-sections "Lists the definitions in a buffer. Click on one to go to it." (km)
  (let ((buffer (read-buffer "List the sections of:" *interval*)))
    (offer-sections (format nil "Sections of ~A" (send buffer :name)) (buffer-sections buffer) nil)))

(defcom com-sectionize-buffer "Finds this buffer's definitions anew, and lets M-. look in it." (km)
  (send *interval* :remprop 'no-sections)
  (%forget-sections *interval*)
  (typein-line "~D section~:P." (length (buffer-sections *interval*)))
  dis-none)

(defun changed-sections (buffers since)
  (loop for buffer in buffers
        append (buffer-sections buffer since)))

(defun changed-lisp-sections (buffers since)
  (changed-sections (subset #'(lambda (buffer) (mode-on-p 'lisp-mode buffer)) buffers) since))

(defun offer-changed-sections (buffers edit-p)
  (offer-sections "Changed sections"
                  (changed-sections buffers (selectq *numeric-arg* (2 :saved) (3 :compiled) (otherwise :read)))
                  edit-p))

(defcom com-list-buffer-changed-sections "Lists this buffer's definitions that have changed since it was read.
An argument of 2 means since it was saved, and 3 since they were compiled." (km)
  (offer-changed-sections (list *interval*) nil))

(defcom com-list-buffer-changed-functions "Another name for List Buffer Changed Sections." (km)
  (com-list-buffer-changed-sections))

(defcom com-edit-buffer-changed-sections "Goes to the first of those that List Buffer Changed Sections would list." ()
  (offer-changed-sections (list *interval*) t))

(defcom com-list-changed-sections "Like List Buffer Changed Sections, for all buffers." (km)
  (offer-changed-sections *zmacs-buffer-list* nil))

(defcom com-edit-changed-sections "Like Edit Buffer Changed Sections, for all buffers." ()
  (offer-changed-sections *zmacs-buffer-list* t))

(set-comtab *zmacs-comtab* nil
            '(com-list-sections com-sectionize-buffer com-list-buffer-changed-sections com-list-buffer-changed-functions
              com-edit-buffer-changed-sections com-list-changed-sections com-edit-changed-sections))
